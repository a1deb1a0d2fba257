package shop;

import io.javalin.Javalin;
import io.javalin.http.UnauthorizedResponse;

/** An application that starts a server of its own, at the port of its first argument. */
public class Kiosk {
    static class SoldOut extends RuntimeException {}

    public static void main(String[] args) {
        Javalin.create(config -> {
                    config.routes.before("/till/*", context -> {
                        if (!"clerk-key-1".equals(context.header("X-Key"))) {
                            throw new UnauthorizedResponse();
                        }
                    });
                    config.routes.get("/till/sum", context -> context.result("7"));
                    config.routes.get("/papers", context -> context.result("papers"));
                    config.routes.get("/legacy", context -> context.result("old"));
                    config.routes.post("/papers/1/sale", context -> {
                        throw new SoldOut();
                    });
                    config.routes.exception(
                            SoldOut.class, (e, context) -> context.status(409).result("Sold out"));
                })
                .start("127.0.0.1", Integer.parseInt(args[0].replaceFirst(".*=", "")));
    }
}
