using System.CommandLine;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Subsidence.Cli.Output;
using Subsidence.Client;
using Subsidence.Cluster;
using Subsidence.Files;
using Subsidence.Host;
using Subsidence.V1;

namespace Subsidence.Cli.Verbs;

/// <summary>A calculation on the command line: as a verb of its own, and after <c>runs start</c>.</summary>
internal abstract class CalculationVerb(string name, string description)
{
    public Command CreateCommand()
    {
        var file = FileArgument();
        var server = Connection.ServerOption("Calculate on a running server. Default: within this process.");
        var command = new Command(name, description) { file, server };
        OutputOptions.AddTo(command);
        AddOwnOptions(command);
        command.SetAction((parsed, stop) => Connection.UseAsync(
            parsed.GetValue(server), client => CalculateAsync(client, parsed.GetRequiredValue(file), parsed, stop)));
        return command;
    }

    /// <summary>A command that reads the file and hands its calculation on. A refusal is shown with file and line.</summary>
    public Command CreateCommand(Func<ParseResult, Calculation, CancellationToken, Task> send)
    {
        var file = FileArgument();
        var command = new Command(name, description) { file };
        AddOwnOptions(command);
        command.SetAction((parsed, stop) => WithStudyAsync(
            parsed.GetRequiredValue(file), calculation => send(parsed, WithOwnOptions(calculation, parsed), stop)));
        return command;
    }

    protected virtual void AddOwnOptions(Command command)
    {
    }

    protected virtual Calculation WithOwnOptions(Calculation calculation, ParseResult parsed) => calculation;

    protected abstract Task WithStudyAsync(string path, Func<Calculation, Task> use);

    protected abstract Task<IMessage> CallAsync(SubsidenceClient client, IMessage request, CancellationToken stop);

    private static Argument<string> FileArgument()
    {
        var file = new Argument<string>("FILE") { Description = "The study, in YAML or JSON." };

        // The parser would take a misspelt option for the file, and then blame the file.
        file.Validators.Add(given =>
        {
            if (given.Tokens is [{ Value: ['-', '-', ..] word }] && !File.Exists(word))
            {
                given.AddError($"Unrecognized option '{word}'.");
            }
        });
        return file;
    }

    // These are known by sight, which spares checking a large request twice.
    private static bool IsSampled(IMessage message) => message is Uncertainty or Calibration or ScreenRequest
        || message.Descriptor.Fields.InDeclarationOrder().Any(field => field is { FieldType: FieldType.Message, IsRepeated: false }
            && field.Accessor.GetValue(message) is IMessage part && IsSampled(part));

    private Task CalculateAsync(SubsidenceClient client, string path, ParseResult parsed, CancellationToken stop) =>
        WithStudyAsync(path, async calculation =>
        {
            var output = OutputOptions.Prepare(parsed);
            var request = WithOwnOptions(calculation, parsed).Request();
            var result = (IsSampled(request) || RequestCheck.TakesLong(request) ? null : await TryCallAsync(client, request, stop))
                ?? (await ProgressBar.ShowAsync(progress => client.Runs.CalculateAsync(calculation, progress, stop))).Result();
            await ResultOutput.WriteAsync(calculation, result.ToCalculationResult(), output);
        });

    // Null where the server has not this service. It may still take runs, as one role of a cluster does.
    private async Task<IMessage?> TryCallAsync(SubsidenceClient client, IMessage request, CancellationToken stop)
    {
        try
        {
            return await CallAsync(client, request, stop);
        }
        catch (RpcException failure) when (failure.StatusCode == StatusCode.Unimplemented)
        {
            return null;
        }
    }
}

/// <param name="name">The calculation's field in <see cref="Calculation"/>.</param>
/// <param name="call">Picks the client's method that waits for the answer.</param>
internal class CalculationVerb<TRequest, TResult>(
    string name, Func<SubsidenceClient, Func<TRequest, CancellationToken, Task<TResult>>> call, string description)
    : CalculationVerb(name, description)
    where TRequest : class, IMessage<TRequest>, new()
    where TResult : IMessage
{
    protected override async Task WithStudyAsync(string path, Func<Calculation, Task> use)
    {
        var study = StudyKinds.Read(path, new TRequest().Descriptor);
        try
        {
            var calculation = study.Request.ToCalculation();
            calculation.Reading = study.Reading;
            int bytes = calculation.CalculateSize();
            if (bytes > Wire.MaxRequestBytes)
            {
                throw new InvalidInputException(
                    "", $"With its tables the study takes {bytes >> 20} MB, but may take {Wire.MaxRequestBytes >> 20} MB.");
            }

            await use(calculation);
        }
        catch (InvalidInputException refusal)
        {
            throw new StudyFileException([.. refusal.Faults.Select(study.Locate)]);
        }
    }

    protected override async Task<IMessage> CallAsync(SubsidenceClient client, IMessage request, CancellationToken stop) =>
        await call(client)((TRequest)request, stop);
}
