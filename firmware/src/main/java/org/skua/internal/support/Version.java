package org.skua.internal.support;

import java.util.ResourceBundle;

/** The version of this build. */
public final class Version {
    public static final String NUMBER = ResourceBundle.getBundle("skua-version").getString("version");

    private Version() {}
}
