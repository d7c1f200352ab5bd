using System.Numerics;
using Subsidence.Core;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>
/// One finite volume of clay. Its unknown is the drive σ − u in kPa, which is the effective stress until pore pressure turns to
/// suction; from there on effective stress stays at σ. Its shortening is the greater of two straight lines against loading:
/// the elastic line, which permanent compaction lifts, and the virgin line.
/// </summary>
internal struct Cell
{
    // Fixed at the start.
    public Wide Depth;
    public Wide Thickness;

    /// <summary>From the centre to either face, in kPa·day/m.</summary>
    public Wide HalfResistance;

    /// <summary>To the next cell or to the lower boundary, in m/(kPa·day); 0 where closed.</summary>
    public Wide Conductance;

    /// <summary>1/σ′₀ for the logarithmic law, σ′₀ for the others.</summary>
    public Wide Reference;

    public Wide ElasticSlope;
    public Wide VirginSlope;
    public Wide VirginIntercept;

    /// <summary>The shortening at which virgin compression first starts.</summary>
    public Wide YieldShortening;

    public Wide PermanentShare;

    // The state, in kPa and m.
    public Wide TotalStress;
    public Wide Drive;
    public Wide PreviousDrive;
    public Wide Shortening;
    public Wide PreviousShortening;
    public Wide Permanent;

    /// <summary>A one-way conductance from a water table that lies within the clay.</summary>
    public Wide Recharge;

    // Working values of one iteration.
    public Wide Carried;
    public Wide Guess;
    public Wide GuessLoading;
    public Wide GuessShortening;
    public Wide LoadingSlope;
    public Wide Storage;
    public Wide Pull;
    public Wide Partial;

    /// <summary>The drive under water that stands at the ground surface. Drive less this is γw times the depth to water.</summary>
    public readonly Wide Buoyant => TotalStress - (Water.UnitWeight * Depth);

    public readonly Wide WaterDepth => (Drive - Buoyant) / Water.UnitWeight;

    public static Compaction Sum(ReadOnlySpan<Cell> cells)
    {
        Compaction sum = default;
        foreach (ref readonly var cell in cells)
        {
            sum += new Compaction(cell.Shortening, cell.Permanent);
        }

        return sum;
    }

    /// <summary>Sets the cell at rest. Depth, thickness and total stress must be in place.</summary>
    public void Rest(in Skeleton skeleton, Wide waterDepth)
    {
        Drive = PreviousDrive = Buoyant + (Water.UnitWeight * waterDepth);
        var stress = Vector.MinNative(Drive, TotalStress);
        var floored = Vector.MaxNative(stress, new Wide(Skeleton.LeastStress));
        Guess = floored;
        Reference = skeleton.IsLogarithmic ? Wide.One / floored : stress;
        var yieldLoading = skeleton.Loading(skeleton.Preconsolidation(stress, Depth, waterDepth), stress);
        (ElasticSlope, VirginSlope) = (Thickness * skeleton.ElasticSlope, Thickness * skeleton.VirginSlope);
        YieldShortening = ElasticSlope * yieldLoading;
        VirginIntercept = YieldShortening - (VirginSlope * yieldLoading);
        PermanentShare = skeleton.PermanentShare;
        Shortening = PreviousShortening = Permanent = Recharge = Wide.Zero;
    }
}
