using System.Numerics;
using System.Runtime.CompilerServices;
using Subsidence.Core;
using Subsidence.Forecasting.Column.Layout;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>
/// A soil law in each sample of a bundle. Every law is strain = slope × loading, where loading is ln(σ′/σ′₀) for the
/// compression law and σ′ − σ′₀ for the others, with one slope below the greatest past stress and another above it.
/// </summary>
internal readonly struct Skeleton
{
    /// <summary>kPa. Keeps the logarithm defined in lanes that have failed.</summary>
    public const double LeastStress = 1e-12;

    private readonly SoilLaw _law;
    private readonly Wide[] _variables;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Skeleton(SoilLaw law, Wide[] variables, LaneFailures failures)
    {
        (_law, _variables, IsLogarithmic) = (law, variables, law.Kind == LawKind.Compression);
        Wide recoverable = law.Recoverable.In(variables), virgin = law.Virgin.In(variables);
        if (law.Kind == LawKind.Elastic)
        {
            // The reciprocal of the constrained modulus.
            var ratio = law.PoissonRatio.In(variables);
            ElasticSlope = VirginSlope = (Wide.One + ratio) * (Wide.One - (2 * ratio)) / (recoverable * (Wide.One - ratio));
        }
        else if (law.Kind != LawKind.Rigid)
        {
            failures.Flag(Vector.GreaterThan(recoverable, virgin), law.Path, "is softer in rebound than in virgin compression");
            var divisor = IsLogarithmic ? Math.Log(10) * (Wide.One + law.VoidRatio.In(variables)) : new Wide(Water.UnitWeight);
            (ElasticSlope, VirginSlope) = (recoverable / divisor, virgin / divisor);
            PermanentShare = Wide.One - (recoverable / virgin);
            if (law.CreepIndex?.In(variables) is { } creep)
            {
                (Creeps, Creep) =
                    (true, new Creep(creep / divisor, (virgin - recoverable) / creep, Wide.One / law.CreepReferenceDays.In(variables)));
            }

            if (law.PermeabilityChangeIndex?.In(variables) is { } change)
            {
                (Tightens, Tightening) = (true, divisor / change);
            }
        }
    }

    public bool IsLogarithmic { get; }

    public bool Creeps { get; }

    public Creep Creep { get; }

    /// <summary>Permeability falls as the soil compacts.</summary>
    public bool Tightens { get; }

    /// <summary>ln(k₀/k) over strain.</summary>
    public Wide Tightening { get; }

    public Wide ElasticSlope { get; }

    public Wide VirginSlope { get; }

    /// <summary>The share of virgin strain that never rebounds.</summary>
    public Wide PermanentShare { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Wide Loading(Wide stress, Wide initialStress) => IsLogarithmic
        ? WideMath.Log(Vector.MaxNative(stress, new Wide(LeastStress)) / Vector.MaxNative(initialStress, new Wide(LeastStress)))
        : stress - initialStress;

    /// <summary>Virgin strain per kPa.</summary>
    public Wide Compressibility(Wide stress) => IsLogarithmic ? VirginSlope / Vector.MaxNative(stress, new Wide(LeastStress)) : VirginSlope;

    /// <summary>The greatest past effective stress at a point, in kPa; never less than the initial one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Wide Preconsolidation(Wide initialStress, Wide depth, Wide initialWaterDepth)
    {
        if (IsLogarithmic)
        {
            var stress = (initialStress * _law.OverconsolidationRatio.In(_variables)) + _law.Margin.In(_variables);
            return Vector.MaxNative(stress, _law.PreconsolidationStress.In(_variables));
        }

        // Water that was lower than the point took no more pressure from it.
        var pastFall = Vector.MinNative(_law.PreconsolidationWaterDepth.In(_variables), depth) - initialWaterDepth;
        return initialStress + (Water.UnitWeight * Vector.MaxNative(_law.Margin.In(_variables), pastFall));
    }
}
