using System.Numerics;
using System.Runtime.CompilerServices;
using Subsidence.Core;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>
/// One finite volume of clay. Its unknown is the drive σ − u in kPa, which is the effective stress until pore pressure turns to
/// suction; from there on effective stress stays at σ. Fields that every step reads come first, to share cache lines.
/// </summary>
internal struct Cell
{
    public Wide Depth;

    /// <summary>To the next cell or to the lower boundary, in m/(kPa·day); 0 where closed.</summary>
    public Wide Conductance;

    /// <summary>1/σ′₀ for the logarithmic law, σ′₀ for the others.</summary>
    public Wide Reference;

    // Shortening in m against loading.
    public Wide ElasticSlope;
    public Wide VirginSlope;
    public Wide VirginIntercept;

    /// <summary>The shortening at which virgin compression first starts.</summary>
    public Wide YieldShortening;

    // The state, in kPa and m.
    public Wide TotalStress;
    public Wide Drive;
    public Wide PreviousDrive;
    public Wide Shortening;
    public Wide PreviousShortening;

    /// <summary>At the start of the step.</summary>
    public Wide Permanent;

    // Working values of one iteration.
    public Wide Carried;
    public Wide Guess;
    public Wide TangentLoading;
    public Wide InverseStress;
    public Wide GuessShortening;
    public Wide Storage;
    public Wide Pull;
    public Wide Partial;

    public Wide Thickness;

    /// <summary>From the centre to either face, in kPa·day/m.</summary>
    public Wide HalfResistance;

    public Wide InitialHalfResistance;

    /// <summary>A one-way conductance from a water table that lies within the clay.</summary>
    public Wide Recharge;

    // The state of creep, at the start of the step and as its last iteration left it.
    public Wide YieldLoading;
    public Wide Loading;
    public Wide Crept;
    public Wide NextLoading;
    public Wide NextCrept;

    /// <summary>The drive under water that stands at the ground surface. Drive less this is γw times the depth to water.</summary>
    public readonly Wide Buoyant => Vector.FusedMultiplyAdd(Depth, new Wide(-Water.UnitWeight), TotalStress);

    public readonly Wide WaterDepth => (Drive - Buoyant) / Water.UnitWeight;

    /// <summary>The permanent part of the shortening, where there is no creep.</summary>
    /// <param name="share">Of virgin compression.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Wide PermanentNow(Wide share) => Vector.MaxNative(Permanent, (Shortening - YieldShortening) * share);

    /// <summary>Sets the cell at rest. Depth, thickness, resistance and total stress must be in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rest(in Skeleton skeleton, Wide waterDepth)
    {
        Drive = PreviousDrive = Buoyant + (Water.UnitWeight * waterDepth);
        var stress = Vector.MinNative(Drive, TotalStress);
        Guess = Vector.MaxNative(stress, new Wide(Skeleton.LeastStress));
        Reference = skeleton.IsLogarithmic ? Wide.One / Guess : stress;
        YieldLoading = skeleton.Loading(skeleton.Preconsolidation(stress, Depth, waterDepth), stress);
        (ElasticSlope, VirginSlope) = (Thickness * skeleton.ElasticSlope, Thickness * skeleton.VirginSlope);
        YieldShortening = ElasticSlope * YieldLoading;
        VirginIntercept = YieldShortening - (VirginSlope * YieldLoading);
        InitialHalfResistance = HalfResistance;
        Shortening = PreviousShortening = Permanent = Recharge = NextLoading = NextCrept = Wide.Zero;
    }
}
