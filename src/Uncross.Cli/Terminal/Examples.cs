using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Uncross.Cli;

/// <summary>Ends a command's <c>--help</c> with lines that can be typed as they are.</summary>
internal static class Examples
{
    public static TCommand WithExamples<TCommand>(this TCommand command, params string[] examples)
        where TCommand : Command
    {
        var help = command.Options.OfType<HelpOption>().FirstOrDefault() ?? new HelpOption();
        help.Recursive = false;
        help.Action = new HelpWithExamples(examples);
        if (!command.Options.Contains(help))
        {
            command.Options.Add(help);
        }

        return command;
    }

    private sealed class HelpWithExamples(string[] examples) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            new HelpAction().Invoke(parseResult);
            var heading = examples.Length > 1 ? "Examples" : "Example";
            parseResult.InvocationConfiguration.Output.WriteLine($"{heading}:\n  {string.Join("\n  ", examples)}");
            return Exit.Done;
        }
    }
}
