/**
 * Internal. The firmware's entry point and its one command, {@code run}. The host tools' commands share the options,
 * the handling of signals and the exit statuses that are here.
 */
package org.skua.internal.command;
