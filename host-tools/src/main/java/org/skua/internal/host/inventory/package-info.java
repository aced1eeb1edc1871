/** Internal. What {@code skua info} tells of an archive: its instruments, runs, span, gaps and damage. */
package org.skua.internal.host.inventory;
