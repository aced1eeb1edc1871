/**
 * Internal. {@code skua validate}: the paper's figures and numbers, made again from seeded simulation. One thread at a
 * time may use an object of this package.
 */
package org.skua.internal.host.validation;
