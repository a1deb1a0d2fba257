package dev.dispatchkit.cli;

/** The Maven plugin's entry. Java ends with 0 or 1 for reasons of its own, such as a bad option, so a verdict is 100 more here. */
final class PluginMain {
    private PluginMain() {}

    public static void main(String[] args) {
        System.exit(100 + Main.exitCode(args));
    }
}
