/** Internal. KATCP version 5: the codec, the instrument's server, and a small client. */
package org.skua.internal.net.katcp;
