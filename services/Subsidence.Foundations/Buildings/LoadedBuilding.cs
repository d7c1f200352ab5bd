using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Concrete;
using Subsidence.Foundations.Footings;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;

namespace Subsidence.Foundations.Buildings;

/// <summary>How a foundation carries a building. Pressures are in kPa, and what the ground cannot tell is null.</summary>
/// <param name="FootingWidthM">Of the pads or strips under the inner columns; 0 for a raft.</param>
public sealed record Carrying(
    double PressureKpa, double? AllowableKpa, double PunchingKpa, double AllowablePunchingKpa, double? SettlementM,
    double FootingWidthM = 0)
{
    public bool FailsBearing => PressureKpa > AllowableKpa * (1 + 1e-9);

    public bool FailsPunching => PunchingKpa > AllowablePunchingKpa * (1 + 1e-9);

    public IEnumerable<DesignCheck> Checks()
    {
        var sheet = new CheckSheet();
        if (AllowableKpa is double allowable)
        {
            sheet.Add(Guideline.Bearing, PressureKpa, allowable, "service load");
        }

        sheet.Add(Guideline.Punching, PunchingKpa, AllowablePunchingKpa, "1.4 × service load");
        return sheet.Checks;
    }
}

/// <summary>A building as an even grid of like columns, judged at an inner one: enough to compare foundations, not to detail one.</summary>
/// <param name="WidthM">The shorter side.</param>
/// <param name="WeightKn">In service, without the foundation.</param>
public readonly record struct LoadedBuilding(
    BuildingGround Ground, double WidthM, double LengthM, double WeightKn, double DepthM, double ColumnSpacingM, double ColumnSizeM,
    double ConcreteStrengthKpa)
{
    /// <summary>Of its strength, at which a pile's concrete crushes.</summary>
    public const double CrushingShare = 0.85;

    // The code's safety factor on bearing, and its factor on dead load, which is the greatest on any usual mix of dead and live.
    private const double SafetyFactor = 3, LoadFactor = 1.4;
    private const double ConcreteWeight = 25, StepM = 0.1, ThinnestM = 0.3, ThickestM = 3;

    private Rectangle Plan => Rectangle.Around(0, 0, WidthM, LengthM);

    private Rectangle Bay => Rectangle.Around(0, 0, Math.Min(ColumnSpacingM, WidthM), Math.Min(ColumnSpacingM, LengthM));

    private double MeanKpa => WeightKn / (WidthM * LengthM);

    /// <summary>The narrowest that bear and settle within the code's limit; failing that, those that come nearest.</summary>
    public Carrying OnFootings(bool areStrips)
    {
        Carrying? best = null;
        double limit = Ground.AllowableSettlement(DepthM, 2, isRaft: false);
        for (double width = Math.Min(Bay.SizeX, Math.Max(0.6, ColumnSizeM)); ; width = Math.Min(Bay.SizeX, Math.Round(width + StepM, 6)))
        {
            var tried = OnFootings(width, areStrips);
            if (tried is { FailsBearing: false, FailsPunching: false } && !(tried.SettlementM > limit))
            {
                return tried;
            }

            best = best is null || best.FailsBearing || (!tried.FailsBearing && tried.SettlementM < best.SettlementM) ? tried : best;
            if (width >= Bay.SizeX)
            {
                return best;
            }
        }
    }

    public Carrying OnRaft(double thicknessM)
    {
        double pressure = MeanKpa + (ConcreteWeight * thicknessM);
        var (stress, allowed) = Punching(Bay, thicknessM);
        return new(
            pressure, Ground.Ultimate(Mat(DepthM)) / SafetyFactor, stress, allowed, Ground.Base(Mat(DepthM))?.Centre.Total(pressure));
    }

    /// <summary>The treated depth settles less by the soil's modulus over the composite one.</summary>
    /// <param name="share">Of the area, that the columns take; 1 for a block.</param>
    /// <param name="diameterM">0 for a block.</param>
    public Carrying OnImprovedGround(double thicknessM, double lengthM, double diameterM, double modulusKpa, double share)
    {
        var raft = OnRaft(thicknessM);
        double held = diameterM > 0 ? HeldKpa(lengthM, diameterM) : double.PositiveInfinity;
        if (Ground.Base(Mat(DepthM)) is not { } settling)
        {
            return WithBlock(raft, lengthM, share * held);
        }

        var (column, centre) = (Ground.Column(Plan, DepthM), settling.Centre);
        double soil = settling.Site.Modulus(DepthM, DepthM + Math.Min(lengthM, settling.InfluenceDepth));
        double kept = Math.Min(1, soil / ((share * modulusKpa) + ((1 - share) * soil)));
        double below = (centre.Elastic(raft.PressureKpa) * column.Compliance(Plan, 0, 0, lengthM) / column.Compliance(Plan, 0, 0))
            + column.ConsolidationBelow(centre.Slices, raft.PressureKpa, lengthM);

        // Only the treated soil's stiffness is known. It is taken to be stronger than the soil by no more than it is stiffer.
        held = Math.Min(held, SafetyFactor * (raft.AllowableKpa ?? 0) * Math.Max(0, (modulusKpa / soil) - 1));
        return WithBlock(raft, lengthM, share * held) with { SettlementM = below + (kept * (raft.SettlementM - below)) };
    }

    /// <summary>An equivalent raft at two thirds of the piles' length, and their own shortening down to it.</summary>
    /// <param name="share">Of the area, that the piles take.</param>
    public Carrying OnPiles(double thicknessM, double lengthM, double diameterM, double modulusKpa, double share)
    {
        var raft = OnRaft(thicknessM);
        double down = lengthM * 2 / 3, shortening = raft.PressureKpa * down / (share * modulusKpa);
        double? under = Ground.IsInSoil(DepthM + lengthM)
            ? Ground.Base(Mat(DepthM + down), isDug: false)?.Centre.Total(raft.PressureKpa)
            : 0;

        // The raft settles under whatever the piles cannot hold. Piles that would settle more than the raft alone leave all to it.
        double held = share * Math.Min(HeldKpa(lengthM, diameterM), CrushingShare * ConcreteStrengthKpa);
        double? settlement = under + shortening, underRest = Ground.Base(Mat(DepthM))?.Centre.Total(Math.Max(0, raft.PressureKpa - held));
        settlement = underRest > settlement ? underRest : settlement;
        return WithBlock(raft, lengthM, held) with { SettlementM = settlement > raft.SettlementM ? raft.SettlementM : settlement };
    }

    private Footprint Mat(double depthM) => Footprint.Of(FootingType.Mat, Plan, depthM, 1);

    // The ultimate resistance of a pile or a column, over its own section.
    private double HeldKpa(double lengthM, double diameterM) =>
        Ground.ResistanceKn(DepthM, DepthM + lengthM, diameterM) / (Math.PI * diameterM * diameterM / 4);

    // Where the raft alone does not bear, the piles or the treated soil may still do so as a block, on the ground at its foot. But
    // they add no more than they hold one by one.
    private Carrying WithBlock(Carrying raft, double lengthM, double heldKpa)
    {
        if (!raft.FailsBearing)
        {
            return raft;
        }

        double foot = DepthM + lengthM;
        double? net = (Ground.Ultimate(Mat(foot)) - Ground.Soil.EffectiveStress(foot)) / SafetyFactor;
        double? block = net < raft.AllowableKpa ? raft.AllowableKpa : net, singly = raft.AllowableKpa + (heldKpa / SafetyFactor);
        bool isOnRock = !Ground.IsInSoil(foot) && singly < double.PositiveInfinity;
        return raft with { AllowableKpa = isOnRock || singly < (block ?? raft.PressureKpa) ? singly : block };
    }

    private Carrying OnFootings(double width, bool areStrips)
    {
        // Each column has its bay's length of a strip.
        var own = Rectangle.Around(0, 0, width, areStrips ? Bay.SizeY : width);
        double thickness = ThinnestM;
        while (thickness < ThickestM && Punching(own, thickness) is var (stress, allowed) && stress > allowed)
        {
            thickness = Math.Round(thickness + (StepM / 2), 6);
        }

        var footprint =
            Footprint.Of(FootingType.Spread, areStrips ? own with { Near = Plan.Near, Far = Plan.Far } : own, DepthM, thickness);
        double weight = (ConcreteWeight * thickness) + Ground.Soil.TotalStress(Math.Max(0, DepthM - thickness));
        double pressure = (MeanKpa * Bay.Area / own.Area) + weight;
        var punching = Punching(own, thickness);
        var carrying = new Carrying(pressure, Ground.Ultimate(footprint) / SafetyFactor, punching.Stress, punching.Allowed, null, width);
        if (Ground.Base(footprint with { Thickness = 1 }) is not { } settling || (carrying.FailsBearing && width < Bay.SizeX))
        {
            return carrying;
        }

        // The other footings act as their mean pressure over the rest of the plan.
        var (column, plan) = (Ground.Column(Plan, DepthM), Plan);
        var near = areStrips ? Bay with { Near = plan.Near, Far = plan.Far } : Bay;
        double covered = own.Area / Bay.Area, others = pressure * covered, depth = settling.InfluenceDepth;
        double[] reaching =
        [
            .. column.Slices.Select(
                slice => covered * (column.Influence(plan, 0, 0, slice.Middle) - column.Influence(near, 0, 0, slice.Middle))),
        ];
        double[] added = [.. reaching.Select(influence => pressure * influence)];
        var slices = column.Under(settling);
        return carrying with
        {
            SettlementM = settling.Centre.Total(pressure) + (pressure * column.Compliance(settling.Plan, 0, 0, depth))
                + column.ConsolidationBelow(slices, pressure, depth) + column.Overlapped(slices, pressure, added, reaching)
                + Math.Max(0, others * (column.Compliance(plan, 0, 0) - column.Compliance(near, 0, 0))),
        };
    }

    // An inner column with no moment, less the ground's push inside its perimeter.
    private (double Stress, double Allowed) Punching(Rectangle slab, double thickness)
    {
        var section = new Section(new() { StrengthKpa = ConcreteStrengthKpa }, thickness);
        double depth = Math.Max(0.01, section.Depth), side = ColumnSizeM + depth;
        double outside = side >= slab.Width ? 0 : 1 - (side * side / slab.Area);
        return (LoadFactor * MeanKpa * Bay.Area * outside / (4 * side * depth), Perimeter.StressAllowed(section, 1, 4, 4 * side));
    }
}
