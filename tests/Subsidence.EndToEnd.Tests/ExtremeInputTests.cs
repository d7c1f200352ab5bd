using Google.Protobuf;
using Subsidence.Cli.Verbs;
using Subsidence.Cluster;
using Subsidence.Files;
using Subsidence.Files.Starters;
using Subsidence.Host.Startup;
using Subsidence.Jobs;
using Subsidence.Reports;

namespace Subsidence.EndToEnd.Tests;

/// <summary>Whatever the limits let through is refused, or has no answer, or has a finite one that a report can show.</summary>
public sealed class ExtremeInputTests
{
    private static readonly int Trials = int.Parse(Environment.GetEnvironmentVariable("EXTREME_TRIALS") ?? "10", null);

    /// <summary>A city's and a reliability study's parts are tried in their own projects.</summary>
    public static TheoryData<string, string> Studies => Starter.Kinds.Except(["screen", "reliability"]).Aggregate(
        new TheoryData<string, string> { { "footing", "examples/footings/pads.yaml" } },
        (studies, kind) =>
        {
            studies.Add(kind, $"clients/Subsidence.Files/Starters/{kind}.yaml");
            return studies;
        });

    [Theory]
    [MemberData(nameof(Studies))]
    public async Task Study_WithFieldsLeftOutOrAtTheirLimits_NeverCrashes(string kind, string path)
    {
        var original = StudyFile.Read(Path.Combine(Checkout.Root, path), StudyKinds.All[kind]).Request;
        var random = new Random(1);
        List<string> crashes = [];
        for (int trial = 0; trial < Trials; trial++)
        {
            var request = original.Descriptor.Parser.ParseFrom(original.ToByteString());
            string changes = Extremes.Push(request, fields: 2, random, leastStep: 1e-9);
            var failure = await Record.ExceptionAsync(() => Task.Run(() => Calculate(request)).WaitAsync(Tool.Patience / 6));
            Assert.False(failure is TimeoutException, $"It ignores cancellation with {changes}.\n{string.Join('\n', crashes)}");
            if (failure is not (null or InvalidInputException or CalculationFailedException or OperationCanceledException))
            {
                string? place = failure.StackTrace?.Split('\n').FirstOrDefault(line => line.Contains(".cs:", StringComparison.Ordinal));
                crashes.Add($"{changes}: {failure.Message} {place?.Split('/')[^1]}");
            }
        }

        Assert.True(crashes.Count == 0, string.Join('\n', crashes));
    }

    private static void Calculate(IMessage request)
    {
        // Some limits allow long work, which is not a fault, and is cut short.
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(Trials > 10 ? 1.5 : 0.2));
        var result = Calculators.Jobs().Create(request).RunInPlace<IMessage>(patience.Token).ToCalculationResult();
        string shown = result + new Report(request.ToCalculation(), result).Html();
        int spoilt = Math.Max(shown.IndexOf("NaN", StringComparison.Ordinal), shown.IndexOf("Infinity", StringComparison.Ordinal));
        Assert.True(spoilt < 0, spoilt < 0 ? "" : shown[Math.Max(0, spoilt - 80)..(spoilt + 3)]);
    }
}
