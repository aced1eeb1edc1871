/**
 * Internal. The live page, its JSON and the Prometheus metrics. Products are reduced to screen resolution once, on the
 * feed's thread, into a history that every viewer reads at its own pace, so no viewer has a queue and none can hold up
 * another.
 */
package org.skua.internal.net.web;
