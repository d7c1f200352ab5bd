using Google.Protobuf;
using Subsidence.EndToEnd.Tests.Support;
using Subsidence.Jobs;
using Subsidence.Reliability;

namespace Subsidence.EndToEnd.Tests;

[Collection(nameof(SharedServer))]
public sealed class ReliabilityTests(SharedServer server)
{
    [Fact]
    public async Task Analyze_FannedOutOverWorkers_HasTheBitsOfOneThread()
    {
        // Monte Carlo with a target may take its whole budget, so this is not answered in place.
        var request = Yaml.Parse<ReliabilityRequest>("""
            formula: 4.5 - x - y
            sensitivity_samples: 64
            compare: [RELIABILITY_METHOD_MONTE_CARLO]
            uncertainty:
              method: RELIABILITY_METHOD_FORM
              target_cov: 0.015
              max_evaluations: 1000000000
              variables: [{input: x, normal: {mean: 0, standard_deviation: 1}}, {input: y, normal: {mean: 0, standard_deviation: 1}}]
            """);
        var job = ReliabilityJob.Create(request, new JobCatalog());

        var result = await server.Served.Client.ReliabilityAsync(request);

        Assert.False(job.IsSmall);
        Close.To(4.5 / Math.Sqrt(2), result.Estimates[0].ReliabilityIndex, 1e-6);
        Assert.Equal(job.RunInPlace<ReliabilityResult>().ToByteArray(), result.ToByteArray());
    }

    [Fact]
    public async Task Reliability_OfACalculationWithFaults_PointsAtTheirLines()
    {
        string study = server.Scratch.Write("""
            uncertainty:
              variables:
              - {input: "section[1].subsidence", uniform: {min: 0, max: 1}}
            output: peak_tension.value
            fails_above: 0.05 %
            calculation:
              strain:
                section:
                - {distance_m: 0, subsidence_m: 0, bedrock_depth_m: 90}
                - {distance_m: 100, subsidence_m: 1, bedrock_depth_m: 80}
                - {distance_m: 50, subsidence_m: 1, bedrock_depth_m: 70}
            """);

        (await server.Served.RunAsync("reliability", study))
            .AssertFails(2, ":3: uncertainty.variables[0].input", ":11: calculation.strain.section[2].distance_m");
    }
}
