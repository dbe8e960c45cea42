package org.layerfem.cluster;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.layerfem.api.Dispatcher;
import org.layerfem.api.Execution;
import org.layerfem.api.OperatorInfo;
import org.layerfem.api.Outcome;
import org.layerfem.api.Run;
import org.layerfem.output.Row;
import org.osgi.service.component.annotations.Component;

/** Sends solves to workers, largest first. Each worker has one at a time, and what one cannot do goes to another. */
@Component(service = {Dispatcher.class, Row.Workers.class})
public final class HazelcastDispatcher implements Dispatcher, Row.Workers {
    @Override
    public boolean accepts(Execution execution) {
        return !execution.workers().isEmpty();
    }

    @Override
    public void dispatch(Batch batch) {
        List<Run> runs = batch.runs();
        new RemoteSolves(
                        new Orders() {
                            @Override
                            public int count() {
                                return runs.size();
                            }

                            @Override
                            public Request request(int number) {
                                return Request.of(
                                        batch.study(), runs.get(number).index(), batch.operators());
                            }

                            @Override
                            public void report(int number, Reply reply, String worker) {
                                batch.report(reply.outcome(runs.get(number), worker));
                            }

                            @Override
                            public void fail(int number, String reason) {
                                batch.report(Outcome.failed(runs.get(number), reason));
                            }
                        },
                        batch.execution())
                .run();
    }

    @Override
    public void run(
            List<Row.Task> tasks, List<OperatorInfo> operators, Execution execution, ObjIntConsumer<Row> listener) {
        new RemoteSolves(
                        new Orders() {
                            @Override
                            public int count() {
                                return tasks.size();
                            }

                            @Override
                            public Request request(int number) {
                                return Request.of(tasks.get(number), operators);
                            }

                            @Override
                            public void report(int number, Reply reply, String worker) {
                                listener.accept(reply.row(worker), number);
                            }

                            @Override
                            public void fail(int number, String reason) {
                                listener.accept(Row.failed(reason), number);
                            }
                        },
                        execution)
                .run();
    }
}
