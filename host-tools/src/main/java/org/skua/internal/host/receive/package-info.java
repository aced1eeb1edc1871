/** Internal. The host's end of the stream: one archive for each instrument heard, with its gaps reported or filled. */
package org.skua.internal.host.receive;
