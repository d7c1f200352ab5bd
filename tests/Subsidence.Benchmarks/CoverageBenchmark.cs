using Subsidence.V1;

namespace Subsidence.Benchmarks;

internal sealed class CoverageBenchmark : IBenchmark
{
    private const int Seeds = 200;

    public string Name => "coverage";

    public string Purpose =>
        "[METHOD] [CASE] Over 200 seeds: how often each sampler's 95 % interval holds the reference, and its true scatter.";

    public void Run(string[] arguments)
    {
        string[] cases = ["r-s", "rp8", "rp14", "rp22", "rp53", "four-branch", "rp107"];
        (ReliabilityMethod Method, int? Samples)[] plans =
        [
            (ReliabilityMethod.MonteCarlo, 65536), (ReliabilityMethod.LatinHypercube, 65536), (ReliabilityMethod.Sobol, 65536),
            (ReliabilityMethod.ImportanceSampling, 2000), (ReliabilityMethod.SubsetSimulation, 9000), (ReliabilityMethod.Unspecified, null),
        ];
        bool IsAsked(string word, int place) =>
            arguments.Length <= place || word.StartsWith(arguments[place], StringComparison.OrdinalIgnoreCase);
        Console.WriteLine($"{"method",-20}{"case",-13}{"held",6}{"bias",9}{"c.o.v. seen",13}{"stated",8}{"runs, mean",12}{"most",10}");
        foreach (var (method, samples) in plans.Where(plan => IsAsked(plan.Method.ToString(), 0)))
        {
            foreach (string name in cases.Where(name => IsAsked(name, 1)))
            {
                Report(name, method, samples);
            }
        }
    }

    private static void Report(string name, ReliabilityMethod method, int? samples)
    {
        var (request, reference) = ReliabilityCases.Read(name);
        request.Uncertainty.Method = method;
        if (samples is int count)
        {
            request.Uncertainty.Samples = count;
        }

        var estimates = Enumerable.Range(1, Seeds).Select(seed =>
        {
            request.Uncertainty.Seed = (uint)seed;
            return ReliabilityCases.Run(request);
        }).ToList();
        var ratios = estimates.ConvertAll(estimate => estimate.IsUpperBound ? 0 : estimate.FailureProbability / reference);
        double held = estimates.Count(estimate => estimate.Lower <= reference && reference <= estimate.Upper) / (double)Seeds;
        double mean = ratios.Average(), seen = Math.Sqrt(ratios.Sum(ratio => (ratio - mean) * (ratio - mean)) / (Seeds - 1));
        double stated = estimates.Select(estimate => estimate.Cov).Order().ElementAt(Seeds / 2);
        Console.WriteLine(
            $"{method,-20}{name,-13}{held,6:p0}{mean - 1,9:p1}{seen,13:p1}{stated,8:p1}"
            + $"{estimates.Average(estimate => estimate.Evaluations),12:n0}{estimates.Max(estimate => estimate.Evaluations),10:n0}");
    }
}
