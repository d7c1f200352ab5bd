using System.Text.Json;
using Subsidence.V1;

namespace Subsidence.Reliability.Inputs;

internal static class MethodNames
{
    /// <summary>As files write it: "monte_carlo".</summary>
    public static string Key(this ReliabilityMethod method) => JsonNamingPolicy.SnakeCaseLower.ConvertName(method.ToString());

    /// <summary>As it stands within a sentence.</summary>
    public static string Words(this ReliabilityMethod method) => method switch
    {
        ReliabilityMethod.MonteCarlo => "Monte Carlo",
        ReliabilityMethod.LatinHypercube => "Latin hypercube",
        ReliabilityMethod.Sobol => "scrambled Sobol",
        ReliabilityMethod.Form => "FORM",
        _ => method.Key().Replace('_', ' '),
    };

    /// <summary>It draws samples from the inputs' own laws, so that the responses are the output's distribution.</summary>
    public static bool SamplesPlainly(this ReliabilityMethod method) =>
        method is ReliabilityMethod.MonteCarlo or ReliabilityMethod.LatinHypercube or ReliabilityMethod.Sobol;

    public static bool RunsCorners(this ReliabilityMethod method) =>
        method is ReliabilityMethod.ExpertSets or ReliabilityMethod.RandomSets or ReliabilityMethod.PointEstimates;
}
