/** Internal. The few helpers that every part may use. */
package org.skua.internal.support;
