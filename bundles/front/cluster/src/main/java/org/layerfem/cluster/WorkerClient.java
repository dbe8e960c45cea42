package org.layerfem.cluster;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.layerfem.api.Monitor;

/** Takes solves from the backlog to one worker, and connects again when the connection is lost. */
final class WorkerClient {
    /** About half a minute, in which a laptop that wakes finds its network again. Tries are counted, as a pause stops no clock. */
    private static final int CALLS_BACK = 6;

    /** A solve that takes the connection down so often is probably killing a worker that something restarts. */
    private static final int MOST_LOSSES = 3;

    private final String address;
    private final Orders orders;
    private final Monitor monitor;
    private final Backlog<Integer> backlog;
    private final Map<Integer, Integer> lossesByRun = new HashMap<>();
    private boolean foundTooSmall;
    private volatile boolean callingBack;
    private volatile boolean dismissed;

    WorkerClient(String address, Orders orders, Monitor monitor, Backlog<Integer> backlog) {
        this.address = address;
        this.orders = orders;
        this.monitor = monitor;
        this.backlog = backlog;
    }

    /** Returns when the worker can do no more for the study. It throws what must end the whole study. */
    void serve() {
        for (int tries = 1; tries > 0 && !dismissed; tries--) {
            boolean greeted = false;
            try (Link link = new Link(address)) {
                Optional<String> refusal =
                        ask(link, orders.request(0).greeting()).refusal();
                greeted = true;
                callingBack = false;
                (refusal.isPresent() ? refusal : deliverAll(link)).ifPresent(this::leaveOut);
                return;
            } catch (IOException e) {
                if (greeted) {
                    callingBack = true;
                    tries = CALLS_BACK + 1;
                }
            } catch (InterruptedException | CancellationException e) {
                return;
            }
        }
        leaveOut(callingBack ? "the connection was lost, and it cannot be reached again" : "it cannot be reached");
    }

    /** Gives the worker's reason, if it refuses the study before the end. */
    private Optional<String> deliverAll(Link link) throws IOException, InterruptedException {
        for (Integer run = backlog.take(address); run != null; run = backlog.take(address)) {
            Reply reply;
            try {
                reply = ask(link, orders.request(run));
            } catch (IOException e) {
                lose(run);
                throw e;
            }
            if (reply.refusal().isPresent()) {
                backlog.putBack(run);
                return reply.refusal();
            }
            if (reply.lacksMemory()) {
                passOn(run, reply.failure());
            } else {
                int number = run;
                backlog.finish(() -> orders.report(number, reply, toString()));
            }
        }
        return Optional.empty();
    }

    private Reply ask(Link link, Request request) throws IOException, InterruptedException {
        return link.ask(request, () -> dismissed);
    }

    private void passOn(int run, String reason) {
        if (!foundTooSmall) {
            foundTooSmall = true;
            warn(this + " leaves to the others what is too large for it: " + reason);
        }
        backlog.decline(run, address, this + ": " + reason);
    }

    private void lose(int run) {
        warn(this + ": the connection was lost; its solve goes to another worker, or to this one if it answers again");
        if (lossesByRun.merge(run, 1, Integer::sum) < MOST_LOSSES) {
            backlog.putBack(run);
        } else {
            backlog.decline(run, address, this + ": the connection was lost " + MOST_LOSSES + " times in this solve");
        }
    }

    private void leaveOut(String reason) {
        String message = this + " is left out: " + reason;
        warn(message);
        backlog.leave(address, message);
    }

    private void warn(String message) {
        if (!dismissed) {
            monitor.warning(message);
        }
    }

    boolean isCallingBack() {
        return callingBack;
    }

    void dismiss() {
        dismissed = true;
    }

    @Override
    public String toString() {
        return "worker " + address;
    }
}
