using System.Text.RegularExpressions;
using Google.Protobuf;
using Subsidence.Core.Inputs;
using Subsidence.Jobs;
using Subsidence.Reliability.Inputs;
using Subsidence.V1;

namespace Subsidence.Reliability.Models;

/// <summary>Any calculation as a model, by descriptors alone: each sample is written into the request, which is then run whole.</summary>
public sealed partial class CalculationModel(JobCatalog jobs, IMessage request, IReadOnlyList<string> inputs, string output)
    : IModelSource
{
    /// <summary>How the cause of a failure starts when the result lacks the output.</summary>
    public const string LacksOutput = "the result had no ";

    public double SecondsPerSample => jobs.Create(request).Seconds;

    public ByteString Plan(Batch pilot, CancellationToken cancellation) => ByteString.Empty;

    public IBatchModel Create(ByteString plan)
    {
        var (copy, fields) = Copy();
        return new Runner(jobs, copy, fields, output);
    }

    /// <summary>The calculation's own findings with these values, or none where it has no result.</summary>
    public IEnumerable<Finding> FindingsAt(double[] values, CancellationToken cancellation)
    {
        var (copy, fields) = Copy();
        foreach (var (field, value) in fields.Zip(values))
        {
            field.Value = value;
        }

        try
        {
            return FindingsOf(jobs.Create(copy).RunInPlace<IMessage>(cancellation));
        }
        catch (Exception exception) when (exception is InvalidInputException or CalculationFailedException)
        {
            return [];
        }
    }

    private static IEnumerable<Finding> FindingsOf(IMessage result) =>
        result.Descriptor.FindFieldByName("findings")?.Accessor.GetValue(result) as IEnumerable<Finding> ?? [];

    // A result that lacks the output has often failed outright, as a pile that plunges has no settlement.
    private static string Why(IMessage result) =>
        FindingsOf(result).FirstOrDefault(finding => finding.Severity == Severity.Critical) is { } grave
            ? $", but the critical finding '{grave.Code}'"
            : "";

    // Without a sample's own numbers, like failures are counted together.
    private static string Cause(string sentence) => Number().Replace(sentence, "…").TrimEnd('.');

    [GeneratedRegex(@"(?<![\w\[.])-?[0-9]+(\.[0-9]+)?(e[-+]?[0-9]+)?")]
    private static partial Regex Number();

    private (IMessage Request, NumberField[] Fields) Copy()
    {
        var copy = request.Descriptor.Parser.ParseFrom(request.ToByteString());
        return (copy, [.. inputs.Select(input => VariableBinder.FindIn(copy, input, out _)!)]);
    }

    private sealed class Runner(JobCatalog jobs, IMessage request, NumberField[] fields, string output) : IBatchModel
    {
        public int OutputCount => 1;

        public void Evaluate(Batch batch, CancellationToken cancellation)
        {
            for (int sample = 0; sample < batch.Count; sample++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (batch.FailureOf(sample) is null && Run(batch, sample, cancellation) is { } cause)
                {
                    batch.Fail(sample, cause);
                }
            }
        }

        private string? Run(Batch batch, int sample, CancellationToken cancellation)
        {
            for (int variable = 0; variable < fields.Length; variable++)
            {
                fields[variable].Value = batch.Input(variable)[sample];
            }

            try
            {
                var result = jobs.Create(request).RunInPlace<IMessage>(cancellation);
                double? value = OutputPath.Read(result, output, out string missing);
                batch.Output(0)[sample] = value ?? 0;
                return value is null ? LacksOutput + missing + Why(result) : null;
            }
            catch (InvalidInputException refusal)
            {
                return $"the request was refused ({refusal.Faults[0].Path} {Cause(refusal.Faults[0].Description)})";
            }
            catch (CalculationFailedException failure)
            {
                return $"the calculation had no answer ({Cause(failure.Message)})";
            }
        }
    }
}
