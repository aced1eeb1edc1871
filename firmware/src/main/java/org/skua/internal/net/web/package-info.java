/**
 * Internal. The live page, its JSON and the Prometheus metrics. Products are reduced to screen resolution once, on the
 * feed's thread, into a history that every viewer reads at its own pace, so no viewer has a queue and none can hold up
 * another. The page's own files are the resources of this package; its script begins in {@code main.js}.
 */
package org.skua.internal.net.web;
