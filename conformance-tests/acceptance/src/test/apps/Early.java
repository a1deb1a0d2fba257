package shop;

/** An agent that a manifest can name. */
public class Early {
    public static void agentmain(String arguments) {
        System.setProperty("agent.ran", "true");
    }
}
