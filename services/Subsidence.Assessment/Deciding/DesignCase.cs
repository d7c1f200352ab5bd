namespace Subsidence.Assessment.Deciding;

/// <summary>What a foundation must meet.</summary>
internal readonly record struct Allowances(double DifferentialM, double Probability, double Tilt, double Strain);

/// <summary>All that the choice of a foundation depends on, with every default filled in.</summary>
internal sealed record DesignCase
{
    public required ExceedanceCurve Subsidence { get; init; }

    public required double F2 { get; init; }

    public double? SoilModulusKpa { get; init; }

    /// <summary>Horizontal, tension positive. Null when not checked.</summary>
    public double? GroundStrain { get; init; }

    public PileRelief? Relief { get; init; }

    /// <summary>The shorter side, B.</summary>
    public required double WidthM { get; init; }

    public required double LengthM { get; init; }

    public required int Storeys { get; init; }

    public required double FloorAreaM2 { get; init; }

    /// <summary>Sustained, on each square metre of floor.</summary>
    public double FloorLoadKpa { get; init; }

    public double ConcreteStrengthKpa { get; init; }

    public double FoundationDepthM { get; init; }

    public double ColumnSpacingM { get; init; }

    public double ColumnSizeM { get; init; }

    /// <summary>Null where the building's own load is not put on the ground.</summary>
    public Carrier? Carrier { get; init; }

    /// <summary>As given.</summary>
    public double? OwnSettlementM { get; init; }

    public double SeismicSettlementM { get; init; }

    /// <summary>Scales an option's own settlement when the building is tried at another height.</summary>
    public double LoadRatio { get; init; } = 1;

    /// <summary>EI in kN·m² for each metre of width.</summary>
    public double WallStiffness { get; init; }

    public required Allowances Allowed { get; init; }

    public required DamageTable Damage { get; init; }

    public required Prices Prices { get; init; }

    public double GroutingCost { get; init; }

    /// <summary>The finished level above the flood level, when built. Null when not checked.</summary>
    public double? FloodMarginM { get; init; }

    /// <summary>The foundations to compare. When empty, they are sought among the <see cref="Families"/>.</summary>
    public IReadOnlyList<Foundation> Listed { get; init; } = [];

    public required StandardFamilies Families { get; init; }

    public double AreaM2 => WidthM * LengthM;

    public double? BuildingCost => Prices.FloorPerM2 * FloorAreaM2;

    /// <summary>Repair and lost use at a grade [6-2-9]. It means nothing without a <see cref="BuildingCost"/>.</summary>
    public double LossAt(int grade) => ((BuildingCost ?? 0) * Damage[grade].RepairShare) + (Prices.LossPerMonth * Damage[grade].MonthsOut);

    public Foundation Build(Candidate candidate) => Listed.Count > 0 ? Listed[candidate.Index] : Families.Build(candidate, AreaM2);

    /// <summary>The same building on land that does not subside.</summary>
    public DesignCase OnStableLand() =>
        this with { Subsidence = ExceedanceCurve.Certain(0), GroundStrain = null, Relief = null, GroutingCost = 0 };

    /// <summary>The same building at another height. What is not given goes in proportion to the storeys.</summary>
    public DesignCase AtHeight(int storeys, double? ownSettlementM = null, double? floorPerM2 = null)
    {
        double ratio = (double)storeys / Storeys;
        return this with
        {
            Storeys = storeys,
            FloorAreaM2 = FloorAreaM2 * ratio,
            OwnSettlementM = ownSettlementM ?? OwnSettlementM * ratio,
            LoadRatio = ownSettlementM is double own && OwnSettlementM > 1e-6 ? own / OwnSettlementM.Value : ratio,
            Prices = Prices with { FloorPerM2 = floorPerM2 ?? Prices.FloorPerM2, LossPerMonth = Prices.LossPerMonth * ratio },
        };
    }
}
