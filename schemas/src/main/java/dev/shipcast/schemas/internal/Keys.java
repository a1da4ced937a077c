package dev.shipcast.schemas.internal;

import java.util.ArrayList;
import java.util.List;

/** Keys of topics and stores: names joined by slashes, with {@code %} and {@code /} in a name percent-encoded. */
public final class Keys {
    private Keys() {}

    /** Returns the key made of the given names. */
    public static String of(String... names) {
        StringBuilder key = new StringBuilder(64);
        for (int i = 0; i < names.length; i++) {
            key.append(i == 0 ? "" : "/").append(names[i].replace("%", "%25").replace("/", "%2F"));
        }
        return key.toString();
    }

    /** Returns what the keys start with that have these names and more. */
    public static String under(String... names) {
        return of(names) + "/";
    }

    /** Returns the names that a key was made of. */
    public static List<String> split(String key) {
        List<String> names = new ArrayList<>();
        for (String name : key.split("/", -1)) {
            names.add(name.replace("%2F", "/").replace("%25", "%"));
        }
        return names;
    }
}
