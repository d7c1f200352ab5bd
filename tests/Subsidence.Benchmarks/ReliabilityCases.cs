using System.Text.Json.Nodes;
using Subsidence.Files;
using Subsidence.Jobs;
using Subsidence.Reliability;
using Subsidence.Testing;
using Subsidence.V1;

namespace Subsidence.Benchmarks;

/// <summary>The reference problems of reliability, with nothing asked of them but the probability.</summary>
internal static class ReliabilityCases
{
    public static (ReliabilityRequest Request, double Reference) Read(string name)
    {
        string folder = Path.Combine(Checkout.Shared, "acceptance", $"reliability-{name}");
        var request = StudyFile.Read<ReliabilityRequest>(Path.Combine(folder, "input.yaml")).Request;
        request.Uncertainty.ClearTargetCov();
        request.SensitivitySamples = 0;
        return (request, (double)JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "expect.json")))!["values"]![0]!["value"]!);
    }

    public static FailureEstimate Run(ReliabilityRequest request) =>
        ReliabilityJob.Create(request, new JobCatalog()).RunInPlace<ReliabilityResult>().Estimates[0];
}
