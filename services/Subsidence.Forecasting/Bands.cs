using Google.Protobuf;
using Subsidence.Jobs;
using Subsidence.Reliability;
using Subsidence.Reliability.Inputs;
using Subsidence.Reliability.Summaries;
using Subsidence.V1;

namespace Subsidence.Forecasting;

/// <summary>The spread of subsidence over time, from a tally with one output for each year.</summary>
internal static class Bands
{
    public static readonly double[] Levels = [0.05, 0.25, 0.5, 0.75, 0.95];

    /// <param name="outputs">The tally's output for each year.</param>
    public static (Distribution Distribution, Band Band) Of(UncertainInputs inputs, Tally tally, double[] years, int[] outputs)
    {
        var spread = new Spread(inputs, tally, outputs[^1]);
        double[][] quantiles = [.. outputs.Select(output => spread.Quantiles(output, Levels))];
        var band = new Band
        {
            Years = { years },
            MeanM = { outputs.Select(output => tally.Outputs[output].Mean) },
            P05M = { quantiles.Select(at => at[0]) },
            P25M = { quantiles.Select(at => at[1]) },
            P50M = { quantiles.Select(at => at[2]) },
            P75M = { quantiles.Select(at => at[3]) },
            P95M = { quantiles.Select(at => at[4]) },
        };
        return (spread.Describe("subsidence", "m"), band);
    }
}

/// <summary>Merges the tallies of a stage's chunks.</summary>
internal sealed class TallyFold(int outputCount) : IFold
{
    private readonly Tally _tally = new(outputCount);

    public static Tally Read(IReadOnlyList<ByteString> output, int outputCount)
    {
        var tally = new Tally(outputCount);
        tally.Merge(output[0]);
        return tally;
    }

    public void Add(ByteString chunk) => _tally.Merge(chunk);

    public ByteString ToBytes() => _tally.ToBytes();
}
