package dev.shipcast.app.internal.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.UnauthorizedResponse;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides who may call. With an API token, every route but health and the signed webhooks needs it. Without one the
 * server is on loopback, and the danger is another site in the user's browser: its requests carry a foreign Origin, or,
 * after DNS rebinding, a foreign Host.
 *
 * @param token the API token, or null
 * @param allowedHosts further names under which this server is reached, such as a proxy's, in lower case
 */
record AccessControl(@Nullable String token, List<String> allowedHosts) {
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]");

    void check(Context request) {
        String host = Objects.requireNonNullElse(request.header("Host"), "").toLowerCase(Locale.ROOT);
        checkOrigin(request, host);
        if (request.path().matches("/webhooks/[a-z]+")) {
            return;
        }
        if (token == null && !LOOPBACK.matcher(name(host)).matches() && !allowedHosts.contains(name(host))) {
            throw new ForbiddenResponse("this Shipcast answers only to localhost; add other names to allowed-hosts");
        }
        if (token != null
                && !request.path().matches("/health/(live|ready)")
                && !MessageDigest.isEqual(presented(request).getBytes(UTF_8), token.getBytes(UTF_8))) {
            request.header(
                    "WWW-Authenticate", "Basic realm=\"Shipcast: any user name, and the API token as the password\"");
            throw new UnauthorizedResponse("send the API token as 'Authorization: Bearer TOKEN'");
        }
    }

    private void checkOrigin(Context request, String host) {
        String origin = request.header("Origin");
        boolean foreign;
        if (origin != null) {
            String authority = origin.toLowerCase(Locale.ROOT).replaceFirst("^https?://", "");
            foreign = !authority.equals(host) && !allowedHosts.contains(name(authority));
        } else {
            // Scripts and images send no Origin. Following a link to the page is harmless.
            String site = Objects.requireNonNullElse(request.header("Sec-Fetch-Site"), "none");
            foreign = site.endsWith("-site") && !"navigate".equals(request.header("Sec-Fetch-Mode"));
        }
        if (foreign) {
            throw new ForbiddenResponse("requests from other web sites are refused");
        }
    }

    private static String presented(Context request) {
        String[] header =
                Objects.requireNonNullElse(request.header("Authorization"), "").split(" ", 2);
        if (header.length == 2 && header[0].equalsIgnoreCase("Basic")) {
            try {
                String userAndPassword = new String(Base64.getDecoder().decode(header[1].strip()), UTF_8);
                return userAndPassword.substring(userAndPassword.indexOf(':') + 1);
            } catch (IllegalArgumentException notBase64) {
                return "";
            }
        }
        return header.length == 2 && header[0].equalsIgnoreCase("Bearer") ? header[1].strip() : "";
    }

    private static String name(String authority) {
        return authority.replaceFirst(":\\d+$", "");
    }
}
