using System.Numerics;
using System.Runtime.CompilerServices;
using Subsidence.Forecasting.Column.Layout;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>What all beds of a column share.</summary>
/// <param name="ResponseDays">The shortest time over which compaction matters, which sets how fine cells are at a drained face.</param>
/// <param name="IterationTolerance">The share of a step's compaction that its iteration may leave unbalanced, for the next step to make
/// up.</param>
internal sealed record BedContext(
    ColumnLayout Layout, Overburden Overburden, LaneFailures Failures, double ResponseDays, double IterationTolerance)
{
    /// <summary>The share of a layer's thickness that a family of interbeds takes or, given none, that all of them leave.</summary>
    public Wide ShareOf(int layerIndex, InterbedLayout? family, Wide[] variables)
    {
        var layer = Layout.Layers[layerIndex];
        Wide Share(InterbedLayout beds) => beds.Count.In(variables) * beds.Thickness.In(variables) / layer.Thickness.In(variables);

        var left = Wide.One;
        foreach (var beds in layer.Interbeds)
        {
            left -= Share(beds);
        }

        Failures.Flag(Vector.LessThan(left, new Wide(-1e-9)), layer.Path, "is thinner than its interbeds");
        return family is null ? WideMath.Positive(left) : Share(family);
    }

    /// <summary>
    /// The logarithmic law has no answer once effective stress is gone. At the very surface it is exactly zero, which is allowed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CheckHeave(SoilLaw law, Wide effectiveStress)
    {
        if (law.Kind == LawKind.Compression)
        {
            Failures.Flag(Vector.LessThan(effectiveStress, new Wide(-1e-9)), law.Path, LaneFailure.Heave);
        }
    }
}
