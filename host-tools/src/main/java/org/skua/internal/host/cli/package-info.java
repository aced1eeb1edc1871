/** Internal. The command line: one class a command. */
package org.skua.internal.host.cli;
