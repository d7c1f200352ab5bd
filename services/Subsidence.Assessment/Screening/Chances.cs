using MathNet.Numerics.Distributions;
using Subsidence.Assessment.Geography;
using Subsidence.Reliability.Sampling;

namespace Subsidence.Assessment.Screening;

/// <summary>
/// Standard normal draws, one for each sample. Parcels that ask with the same purpose and key get the same draws, which is
/// how they come to share a future, a borehole's soil or a neighbourhood's error. Each set has one draw in every equal slice of
/// probability, so that neighbours' medians do not differ by sampling noise.
/// </summary>
internal sealed class Chances
{
    private const int SetsForPurpose = 61;
    private const double NeighbourhoodM = 1000;

    private readonly double[][] _sets;

    public Chances(uint seed, int samples)
    {
        double[] slices = [.. Enumerable.Range(0, samples).Select(rank => Normal.InvCDF(0, 1, (rank + 0.5) / samples))];
        _sets =
        [
            .. Enumerable.Range(0, Enum.GetValues<Purpose>().Length * SetsForPurpose)
                .Select(set => Enumerable.Range(0, samples).OrderBy(rank => Philox.Uniform(seed, (ulong)set, (ulong)rank))
                    .Select(rank => slices[rank]).ToArray()),
        ];
    }

    public enum Purpose
    {
        Future,
        LocalTrend,
        Permeability,
        Amount,
        Rate,
        Unexplained,
        Persistence,
    }

    public static int NeighbourhoodOf(Spot spot) =>
        (int)Math.Floor(spot.X / NeighbourhoodM) + (8 * (int)Math.Floor(spot.Y / NeighbourhoodM));

    public double[] For(Purpose purpose, int key = 0) =>
        _sets[((int)purpose * SetsForPurpose) + (((key % SetsForPurpose) + SetsForPurpose) % SetsForPurpose)];
}
