package org.layerfem.cluster;

/** The solves that one command sends to workers, by their numbers from 0. */
interface Orders {
    int count();

    Request request(int number);

    /** Takes a worker's answer, or throws if the case is at fault. */
    void report(int number, Reply reply, String worker);

    void fail(int number, String reason);
}
