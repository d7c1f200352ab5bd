using System.Numerics;
using System.Runtime.CompilerServices;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>Why a sample has no answer.</summary>
/// <param name="Problem">Reads on from the path.</param>
internal sealed record LaneFailure(string Path, string Problem)
{
    public const string Unsolved = "could not be solved: the iteration did not converge";

    public const string Heave = "loses all effective stress, because the water pressure reaches the weight of the ground above";

    public override string ToString() => $"{Path} {Problem}";
}

/// <summary>The first failure of each sample in a bundle. A failed lane goes on computing, and its numbers mean nothing.</summary>
internal sealed class LaneFailures
{
    private readonly LaneFailure?[] _failures = new LaneFailure?[Wide.Count];

    public Vector<long> Mask { get; private set; }

    public LaneFailure? this[int lane] => _failures[lane];

    public void Clear()
    {
        Array.Clear(_failures);
        Mask = Vector<long>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flag(Vector<long> lanes, string path, string problem)
    {
        if (WideMath.Any(lanes))
        {
            Record(Vector.AndNot(lanes, Mask), path, problem);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Record(Vector<long> lanes, string path, string problem)
    {
        Mask |= lanes;
        for (int lane = 0; lane < Wide.Count; lane++)
        {
            _failures[lane] ??= lanes[lane] != 0 ? new LaneFailure(path, problem) : null;
        }
    }
}
