package org.layerfem.cluster;

import java.util.List;
import org.layerfem.api.CaseText;
import org.layerfem.api.Dispatcher;
import org.layerfem.api.Execution;
import org.layerfem.api.model.InputException;
import org.osgi.service.component.annotations.Component;

/** Sends solves to workers, largest first. Each worker has one at a time, and what one cannot do goes to another. */
@Component(service = Dispatcher.class)
public final class HazelcastDispatcher implements Dispatcher {
    @Override
    public boolean accepts(Execution execution) {
        return !execution.workers().isEmpty();
    }

    @Override
    public void dispatch(Batch batch) {
        CaseText text = batch.study()
                .caseText()
                .orElseThrow(() -> new InputException("", "workers need a study that was read from a case file"));
        List<String> addresses = batch.execution().workers().stream()
                .map(String::strip)
                .distinct()
                .toList();
        for (String address : addresses) {
            if (!address.matches("\\S+:\\d{1,5}")) {
                throw new InputException("", "'" + address + "' is not a worker's address; write HOST:PORT");
            }
        }
        new RemoteStudy(batch, text, addresses).run();
    }
}
