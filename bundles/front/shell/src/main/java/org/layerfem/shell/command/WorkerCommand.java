package org.layerfem.shell.command;

import java.net.InetSocketAddress;
import java.util.concurrent.CancellationException;
import org.layerfem.api.Execution;
import org.layerfem.api.Worker;
import org.layerfem.api.model.InputException;
import org.osgi.framework.ServiceReference;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** {@code worker}. */
@CommandLine.Command(
        name = "worker",
        description =
                "Computes solves for 'study --cluster' until it is stopped. Anyone who can reach its port can use it.")
final class WorkerCommand extends Command {
    private static final int LAST_PORT = 65_535;

    @Option(names = "--bind", paramLabel = "ADDRESS", description = "The address to listen on; 127.0.0.1 by default.")
    String address = "127.0.0.1";

    @Option(names = "--port", paramLabel = "PORT", description = "5701 by default; 0 takes a free one.")
    int port = 5701;

    @Option(names = "--threads", paramLabel = "COUNT", description = "The threads to use; all cores by default.")
    int threads = Execution.defaults().threads();

    @Override
    Object run(Invocation invocation) {
        ServiceReference<Worker> reference = invocation.context().getServiceReference(Worker.class);
        if (reference == null) {
            throw new InputException("", "a worker needs the cluster feature, which is not installed");
        }
        if (port < 0 || port > LAST_PORT) {
            throw new InputException("--port", "must be from 0 to " + LAST_PORT + ", but is " + port);
        }
        try {
            invocation
                    .context()
                    .getService(reference)
                    .serve(
                            new InetSocketAddress(address, port),
                            Execution.defaults().withThreads(threads).withMonitor(invocation),
                            bound -> invocation.print(
                                    "worker ready at " + bound.getHostString() + ":" + bound.getPort() + "\n"));
        } finally {
            invocation.context().ungetService(reference);
        }
        throw new CancellationException("stopped");
    }
}
