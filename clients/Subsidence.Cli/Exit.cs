using System.CommandLine;
using System.Text.RegularExpressions;
using Grpc.Core;
using Subsidence.Files;
using Subsidence.V1;

namespace Subsidence.Cli;

/// <summary>Turns whatever a verb throws into a plain message and an exit code, so that verbs only throw.</summary>
internal static partial class Exit
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int BadInput = 2;

    // Time to cancel a run, or to drain and stop a server, after Ctrl+C or SIGTERM.
    private static readonly TimeSpan StopTime = TimeSpan.FromSeconds(35);

    public static async Task<int> InvokeAsync(RootCommand root, string[] arguments)
    {
        // A file whose name starts with @ is a file, not a list of arguments.
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            return await ExplainUsageAsync(parsed);
        }

        try
        {
            return await parsed.InvokeAsync(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = StopTime });
        }
        catch (Exception exception)
        {
            var (code, message) = Explain(exception);
            Terminal.Say(message);
            return code;
        }
    }

    private static async Task<int> ExplainUsageAsync(ParseResult parsed)
    {
        // The parser writes its errors and then the help. Neither belongs on standard output, which scripts read.
        using var text = new StringWriter();
        await parsed.InvokeAsync(new InvocationConfiguration { Output = text, Error = text });

        // After a misspelt option it quotes the value too, which may be a connection string.
        await Console.Error.WriteAsync(Password().Replace(text.ToString(), "$1..."));
        return BadInput;
    }

    [GeneratedRegex("(password=|pwd=|://[^:/ ]*:(?=[^ ]*@)).+", RegexOptions.IgnoreCase)]
    private static partial Regex Password();

    private static (int Code, string Message) Explain(Exception exception) => exception switch
    {
        StudyFileException unreadable => (BadInput, string.Join('\n', unreadable.Faults)),
        InvalidInputException => (BadInput, exception.Message),
        CalculationFailedException => (Failure, $"The calculation has no answer. {exception.Message}"),
        OperationCanceledException => (Failure, "Interrupted."),
        RpcException { StatusCode: StatusCode.NotFound or StatusCode.AlreadyExists or StatusCode.FailedPrecondition } misuse =>
            (BadInput, misuse.Status.Detail),
        RpcException failure => (Failure, failure.Status.Detail),
        IOException or UnauthorizedAccessException => (Failure, exception.Message),
        _ => (Failure, $"Subsidence went wrong ({exception.GetType().Name}): {exception.Message}"),
    };
}
