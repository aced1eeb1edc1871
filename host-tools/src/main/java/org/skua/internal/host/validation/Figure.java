package org.skua.internal.host.validation;

import java.util.List;

/** One section of the page: plots, the words under them, and the numbers that they yield. */
record Figure(String title, String caption, List<Plot> plots, List<Check> checks) {}
