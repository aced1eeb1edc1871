/** Internal. What the KATCP server and the web server share: their view of the instrument, and the rules of access. */
package org.skua.internal.net.control;
