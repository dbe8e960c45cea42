package org.layerfem.shell.command;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.model.InputException;
import org.layerfem.api.operator.OperatorKind;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Parameters;

/** {@code completion}. */
@CommandLine.Command(
        name = "completion",
        description =
                "Prints a script that completes layerfem's commands, flags and files. Load it with:%n  source <(layerfem completion bash)")
final class CompletionCommand extends Command {
    private static final List<String> SHELLS = List.of("bash", "zsh");

    /**
     * picocli's script would change how zsh completes every alias, and turn off the shell's own completion of files.
     * That one is used here, as picocli's stumbles over quotes in names.
     */
    private static final Pattern UNWANTED = Pattern.compile("compopt|COMPLETE_ALIASES");

    @Parameters(index = "0", paramLabel = "SHELL", description = "bash or zsh.")
    String shell = "";

    @Override
    Object run(Invocation invocation) {
        if (!SHELLS.contains(shell)) {
            throw InputException.unknown("", "shell", shell, SHELLS);
        }
        CommandSpec all = CommandSpec.create().name("layerfem");
        Stream.of("--help", "--version")
                .forEach(flag -> all.addOption(OptionSpec.builder(flag).build()));
        Commands.names().forEach(name -> all.addSubcommand(name, outline(name)));
        all.addSubcommand(
                "shell",
                CommandSpec.create()
                        .addOption(OptionSpec.builder("--debug").build())
                        .addOption(OptionSpec.builder("--bundle")
                                .type(String.class)
                                .build()));
        // One script serves both shells, as it loads zsh's emulation of bash's completion.
        String script = AutoComplete.bash("layerfem", new CommandLine(all.addSubcommand("help", CommandSpec.create())))
                .lines()
                .filter(line -> !UNWANTED.matcher(line).find())
                .collect(Collectors.joining("\n", "", "\n"));
        invocation.print(script);
        return script;
    }

    /** A command's arguments with the words that they take. Its own model has none, as they would slow every start. */
    private static CommandSpec outline(String command) {
        CommandSpec real = Commands.parser(command).getCommandSpec();
        CommandSpec outline = CommandSpec.create();
        for (OptionSpec option : real.options()) {
            outline.addOption(OptionSpec.builder(option.names())
                    .paramLabel(option.longestName().substring(2))
                    .type(option.type() == boolean.class ? boolean.class : String.class)
                    .completionCandidates(words(option))
                    .build());
        }
        for (PositionalParamSpec parameter : real.positionalParameters()) {
            outline.addPositional(PositionalParamSpec.builder()
                    .index(parameter.index())
                    .paramLabel(parameter.paramLabel())
                    .completionCandidates(words(parameter))
                    .build());
        }
        return outline;
    }

    private static @Nullable List<String> words(ArgSpec argument) {
        Object[] choices = switch (argument.paramLabel()) {
            case "KIND" -> OperatorKind.values();
            case "SHELL" -> SHELLS.toArray();
            default -> argument.type().getEnumConstants();
        };
        return choices == null
                ? null
                : Stream.of(choices)
                        .map(word -> word.toString().toLowerCase(Locale.ROOT))
                        .toList();
    }
}
