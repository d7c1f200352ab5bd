using System.Numerics;

namespace Subsidence.Forecasting.Column.Accuracy;

/// <summary>
/// Where many samples follow, it pays to solve the pilot samples almost exactly, and then take away cells, steps and iterations
/// for as long as every one of them stays within the tolerance. Most of a coarse solution's error is the same share in every
/// sample, so one factor for each stop, fitted to the pilot, takes that part out.
/// </summary>
internal sealed class Coarsening
{
    // The reference has a sixteenth of the tolerance as error, and other samples are a little worse than the worst of the pilot.
    private const double UsedShare = 0.85;

    // In tolerances. It bounds the error of a sample so unlike the pilot that the factor does nothing for it.
    private const double GreatestCorrection = 4;
    private const int MostGroups = 8;
    private const double MostSlack = 0.5;

    private readonly ColumnProblem _problem;
    private readonly IReadOnlyList<Wide[]> _pilot;
    private readonly List<(Wide[] Subsidence, Wide[] Scales, Vector<long> Failed)> _references = [];
    private readonly CancellationToken _cancellation;

    private Coarsening(ColumnProblem problem, Resolution resolution, IReadOnlyList<Wide[]> pilot, CancellationToken cancellation)
    {
        (_problem, _pilot, _cancellation) = (problem, pilot, cancellation);
        var column = problem.Build(resolution.Doubled.Doubled);
        foreach (var variables in pilot)
        {
            var run = ErrorScales.Run(problem, column, variables, cancellation);
            _references.Add((ErrorScales.Subsidence(problem, run), ErrorScales.Of(problem, run), column.Failures.Mask));
        }
    }

    /// <param name="resolution">One that meets the tolerance.</param>
    /// <param name="trials">How many more times the pilot may be run.</param>
    public static Resolution Of(
        ColumnProblem problem, Resolution resolution, IReadOnlyList<Wide[]> pilot, int trials, CancellationToken cancellation)
    {
        const double BoldShare = 0.8, CautiousShare = 0.92;
        var search = new Coarsening(problem, resolution, pilot, cancellation);
        Queue<(Func<Resolution, double, Resolution?> Move, double Share)> moves = new(Moves(problem).Select(move => (move, BoldShare)));
        while (trials > 0 && moves.TryDequeue(out var next))
        {
            // A move that succeeds waits its turn again. One that fails gets a second, smaller try.
            var coarser = next.Move(resolution, next.Share);
            trials -= coarser is null ? 0 : 1;
            if (coarser is not null && search.Corrected(coarser) is { } corrected)
            {
                resolution = corrected;
                moves.Enqueue(next);
            }
            else if (next.Share == BoldShare)
            {
                moves.Enqueue((next.Move, CautiousShare));
            }
        }

        return resolution;
    }

    private static IEnumerable<Func<Resolution, double, Resolution?>> Moves(ColumnProblem problem)
    {
        yield return (now, share) => now with { IterationSlack = now.IterationSlack / Math.Pow(share, 8) } is var slacker
            && slacker.IterationSlack * problem.Tolerance <= MostSlack ? slacker : null;
        yield return (now, share) => now.StepDensity > 1 ? now with { StepDensity = share * now.StepDensity } : null;
        foreach (int[] stops in Groups(problem.Stops.Length))
        {
            yield return (now, share) =>
            {
                var fewer = now with
                {
                    StepShares = [.. problem.Stops.Select(
                        (_, stop) => now.StepShares.ElementAtOrDefault(stop) is > 0 and var own ? own : 1)],
                };

                // A few steps may take several cuts of the density before one goes.
                for (int cut = 0; cut < 8; cut++)
                {
                    Array.ForEach(stops, stop => fewer.StepShares[stop] *= share);
                    if (problem.GridFor(fewer).Steps.Length < problem.GridFor(now).Steps.Length)
                    {
                        return fewer;
                    }
                }

                return null;
            };
        }

        foreach (int[] beds in Groups(problem.Beds.Length))
        {
            yield return (now, share) =>
            {
                int[] cells = [.. now.Cells.Select((count, bed) => beds.Contains(bed) ? Math.Max(1, (int)(share * count)) : count)];
                return cells.SequenceEqual(now.Cells) ? null : now with { Cells = cells };
            };
        }
    }

    private static IEnumerable<int[]> Groups(int count) => Enumerable.Range(0, count).Chunk(1 + (Math.Max(0, count - 1) / MostGroups));

    /// <summary>The resolution with its factors; null where even with them a pilot sample misses the tolerance.</summary>
    private Resolution? Corrected(Resolution resolution)
    {
        var column = _problem.Build(resolution);
        var shares = _problem.Stops.Select(_ => new List<(double Found, double Exact)>()).ToList();
        foreach (var (variables, reference) in _pilot.Zip(_references))
        {
            var found = ErrorScales.Subsidence(_problem, ErrorScales.Run(_problem, column, variables, _cancellation));
            foreach (int lane in Enumerable.Range(0, Wide.Count).Where(lane => reference.Failed[lane] == 0))
            {
                if (column.Failures[lane] is not null)
                {
                    return null;
                }

                for (int stop = 0; stop < found.Length; stop++)
                {
                    shares[stop].Add(
                        (found[stop][lane] / reference.Scales[stop][lane],
                            reference.Subsidence[stop][lane] / reference.Scales[stop][lane]));
                }
            }
        }

        double most = GreatestCorrection * _problem.Tolerance;
        double[] factors =
        [
            .. shares.Select(pairs => pairs.Sum(pair => pair.Found * pair.Exact) / pairs.Sum(pair => pair.Found * pair.Found))
                .Select(factor => double.IsFinite(factor) ? Math.Clamp(factor, 1 - most, 1 + most) : 1),
        ];
        bool holds = shares.Zip(factors).All(
            stop => stop.First.TrueForAll(pair => Math.Abs((stop.Second * pair.Found) - pair.Exact) <= UsedShare * _problem.Tolerance));
        return holds ? resolution with { Corrections = factors } : null;
    }
}
