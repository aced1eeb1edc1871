package org.skua.internal.net.web;

import static java.net.HttpURLConnection.HTTP_UNAVAILABLE;

import java.util.concurrent.Semaphore;

/**
 * Limits how many live pages may be open. Each holds a thread, and there are far fewer seats than the server has
 * threads, so viewers never keep out a Prometheus scrape. Any thread may call it.
 */
final class Audience {
    static final int SEATS = 32;

    private final Semaphore free = new Semaphore(SEATS);

    void enter() {
        if (!free.tryAcquire()) {
            throw new Refusal(HTTP_UNAVAILABLE, SEATS + " live pages are open already. Close one, or try again later.");
        }
    }

    void leave() {
        free.release();
    }

    long size() {
        return (long) SEATS - free.availablePermits();
    }
}
