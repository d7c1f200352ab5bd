using Subsidence.Foundations.Buildings;
using Subsidence.V1;

namespace Subsidence.Assessment.Deciding;

/// <summary>Which limits a foundation breaks under the design subsidence.</summary>
[Flags]
internal enum Breaches
{
    None = 0,
    Differential = 1,
    Tilt = 2,
    Strain = 4,
    NeedsRaft = 8,
    PilesCrushed = 16,
    Bearing = 32,
    Punching = 64,
}

/// <summary>How one foundation answers to subsidence in one case: Δ = |S·F1| + |SUB·F1·F2| [5-3-3], and all that follows from it.</summary>
internal readonly struct Response
{
    // Piles that reach below all that compacts have no limit, but a result holds no infinity.
    private const double AnySubsidenceM = 1000;

    public Response(DesignCase design, in Foundation foundation)
    {
        Design = design;
        Foundation = foundation;
        Kr = Stiffness.Kr(foundation, design, design.WidthM);
        F1 = Stiffness.F1(foundation, Kr);
        Carrying = design.Carrier?.Carry(foundation, design);
        OwnSettlementM = ((foundation.OwnSettlementM * design.LoadRatio) ?? design.OwnSettlementM ?? Carrying?.SettlementM ?? 0)
            + design.SeismicSettlementM;
        (SubsidenceShare, PilesCrushed) =
            foundation.Family == FoundationFamily.PiledRaft && design.Relief is { } relief ? relief.Judge(foundation, design) : (1, false);
        Strain = foundation.Transfer * (design.GroundStrain ?? 0);
        (FoundationCost, IsPriced) = design.Prices.Of(foundation, design.AreaM2);
    }

    public DesignCase Design { get; }

    public Foundation Foundation { get; }

    public double? Kr { get; }

    public double F1 { get; }

    /// <summary>Null where the building's own load is not put on the ground.</summary>
    public Carrying? Carrying { get; }

    public double OwnSettlementM { get; }

    public bool IsOwnSettlementGiven => (Foundation.OwnSettlementM ?? Design.OwnSettlementM) is not null;

    public bool IsOwnSettlementComputed => !IsOwnSettlementGiven && Carrying?.SettlementM is not null;

    /// <summary>It cannot carry the building, which no price of repairs makes good.</summary>
    public bool IsUnsound => PilesCrushed || Carrying is { FailsBearing: true } or { FailsPunching: true };

    /// <summary>The share of regional subsidence that acts on it; below 1 only on piles.</summary>
    public double SubsidenceShare { get; }

    /// <summary>By their load and the drag of the sinking ground.</summary>
    public bool PilesCrushed { get; }

    /// <summary>In the building; 0 when not checked.</summary>
    public double Strain { get; }

    /// <summary>A lower bound unless <see cref="IsPriced"/>, as are all costs that include it.</summary>
    public double FoundationCost { get; }

    public bool IsPriced { get; }

    public double SubsidenceM => SubsidenceShare * Design.Subsidence.Median;

    public double DifferentialM => DifferentialWith(F1);

    public double F1Lengthwise => Stiffness.F1(Foundation, Stiffness.Kr(Foundation, Design, Design.LengthM));

    /// <summary>The code's example judges a foundation across the building, so this does not decide.</summary>
    public double DifferentialLengthwiseM => DifferentialWith(F1Lengthwise);

    public bool ExceedsLengthwise => DifferentialLengthwiseM.Reaches(Design.Allowed.DifferentialM);

    public double Tilt => DifferentialM / Design.WidthM;

    public int Grade => Design.Damage.GradeOf(DifferentialM, Strain);

    /// <summary>SUBa.</summary>
    public double AllowableSubsidenceM => Math.Clamp(SubsidenceAt(Design.Allowed.DifferentialM), 0, AnySubsidenceM);

    public double Probability => ChanceOfReaching(Design.Allowed.DifferentialM);

    public double InitialCost => (Design.BuildingCost ?? 0) + FoundationCost + Design.GroutingCost;

    /// <summary>Damage at the design subsidence is charged in full, not halved [6-2-9-10].</summary>
    public double LifeCycleCost => InitialCost + Foundation.MaintenanceCost + Design.LossAt(Grade);

    public Breaches Breaches =>
        (DifferentialM.Reaches(Design.Allowed.DifferentialM) ? Breaches.Differential : 0)
        | (Tilt.Exceeds(Design.Allowed.Tilt) ? Breaches.Tilt : 0)
        | (Math.Abs(Strain).Exceeds(Design.Allowed.Strain) ? Breaches.Strain : 0)
        | (!Foundation.HasRaft && Math.Abs(Design.GroundStrain ?? 0).Exceeds(Design.Allowed.Strain) ? Breaches.NeedsRaft : 0)
        | (PilesCrushed ? Breaches.PilesCrushed : 0)
        | (Carrying is { FailsBearing: true } ? Breaches.Bearing : 0)
        | (Carrying is { FailsPunching: true } ? Breaches.Punching : 0);

    /// <summary>Repair and lost use if regional subsidence turns out to be this much.</summary>
    public double LossUnder(double regionalM) =>
        Design.LossAt(Design.Damage.GradeOf(F1 * (OwnSettlementM + (Math.Abs(regionalM) * SubsidenceShare * Design.F2)), Strain));

    /// <summary>The probability of this grade or a worse one. Strain is not scaled with subsidence, so its grade is certain.</summary>
    public double ChanceOfGrade(int grade) =>
        grade <= Design.Damage.GradeOf(0, Strain) ? 1 : ChanceOfReaching(Design.Damage[grade].DifferentialM);

    /// <summary>Loss is a staircase in SUB, so its mean is exact: each step's height times the chance of reaching it [6-2-9-7].</summary>
    public double ExpectedLoss()
    {
        double loss = 0, below = Design.LossAt(0), chance = 1;
        int certain = Design.Damage.GradeOf(0, Strain);
        for (int grade = 1; grade <= Design.Damage.Highest && chance > 0; grade++)
        {
            double own = Design.LossAt(grade);
            chance = grade <= certain ? 1 : ChanceOfReaching(Design.Damage[grade].DifferentialM);
            loss += (own - below) * chance;
            below = own;
        }

        return loss;
    }

    private double ChanceOfReaching(double differentialM) => Design.Subsidence.Beyond(SubsidenceAt(Threshold.Foot(differentialM)));

    private double SubsidenceAt(double differentialM)
    {
        double spare = differentialM - (OwnSettlementM * F1);
        return spare <= 0 ? -1 : spare / (F1 * Design.F2 * SubsidenceShare);
    }

    private double DifferentialWith(double f1) => f1 * (OwnSettlementM + (Math.Abs(SubsidenceM) * Design.F2));
}
