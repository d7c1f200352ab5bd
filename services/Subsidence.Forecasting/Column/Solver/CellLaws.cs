using System.Numerics;
using System.Runtime.CompilerServices;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>
/// How a cell's shortening follows from its effective stress. Each law is a struct, so that the sweeps are compiled for it.
/// </summary>
internal interface ICellLaw
{
    /// <summary>The shortening in m at a stress, and its derivative in m/kPa.</summary>
    (Wide Shortening, Wide Storage) Tangent(ref Cell cell, Wide stress);

    /// <summary>The shortening at a stress near that of the last tangent.</summary>
    Wide Near(ref Cell cell, Wide tangentStress, Wide stress);
}

/// <summary>
/// The greater of two straight lines against loading: the elastic line, which permanent compaction lifts, and the virgin line.
/// </summary>
internal static class TwoLines
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Wide Shortening, Wide Slope) At(in Cell cell, Wide loading)
    {
        var elastic = Vector.FusedMultiplyAdd(cell.ElasticSlope, loading, cell.Permanent);
        var virgin = Vector.FusedMultiplyAdd(cell.VirginSlope, loading, cell.VirginIntercept);
        return (Vector.MaxNative(elastic, virgin), Vector.ConditionalSelect(
            Vector.GreaterThanOrEqual(virgin, elastic), cell.VirginSlope, cell.ElasticSlope));
    }
}

internal readonly struct LinearLaw : ICellLaw
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Wide Shortening, Wide Storage) Tangent(ref Cell cell, Wide stress) => TwoLines.At(cell, stress - cell.Reference);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Wide Near(ref Cell cell, Wide tangentStress, Wide stress) => TwoLines.At(cell, stress - cell.Reference).Shortening;
}

internal readonly struct LogarithmicLaw : ICellLaw
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Wide Shortening, Wide Storage) Tangent(ref Cell cell, Wide stress)
    {
        Wide loading = WideMath.Log(stress * cell.Reference), inverse = Wide.One / stress;
        (cell.TangentLoading, cell.InverseStress) = (loading, inverse);
        var (shortening, slope) = TwoLines.At(cell, loading);
        return (shortening, slope * inverse);
    }

    // Two terms of the series show how far the law strays from its tangent, without a second logarithm.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Wide Near(ref Cell cell, Wide tangentStress, Wide stress)
    {
        var change = (stress - tangentStress) * cell.InverseStress;
        return TwoLines.At(
            cell,
            Vector.FusedMultiplyAdd(change, Vector.FusedMultiplyAdd(change, new Wide(-0.5), Wide.One), cell.TangentLoading)).Shortening;
    }
}

internal readonly struct CreepLaw(Creep creep, double days) : ICellLaw
{
    public (Wide Shortening, Wide Storage) Tangent(ref Cell cell, Wide stress)
    {
        var loading = WideMath.Log(Vector.MaxNative(stress, new Wide(Skeleton.LeastStress)) * cell.Reference);
        var scale = cell.Thickness * creep.Slope;
        var (crept, derivative) = creep.Over(days, cell.Crept, cell.Loading - cell.YieldLoading, loading - cell.YieldLoading);
        (cell.NextLoading, cell.NextCrept) = (loading, crept);
        return ((cell.ElasticSlope * loading) + (scale * crept), (cell.ElasticSlope + (scale * derivative)) / stress);
    }

    public Wide Near(ref Cell cell, Wide tangentStress, Wide stress) => Tangent(ref cell, stress).Shortening;
}
