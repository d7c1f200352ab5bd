using Subsidence.Assessment.Deciding;
using Subsidence.Assessment.Sites;
using Subsidence.Forecasting.Strain;
using Subsidence.V1;

namespace Subsidence.Assessment.Inputs;

/// <summary>Turns a checked request into plain types. The defaults of the building, the site and the criteria are filled in here.</summary>
internal static class CaseReader
{
    public const double DefaultServiceLifeYears = 50;

    private const double SandAllowanceM = 0.020;
    private const double ClayAllowanceM = 0.025;
    private const double AllowableProbability = 0.10;
    private const double AllowableTilt = 1.0 / 250;
    private const double FloorLoadKpa = 12, ConcreteStrengthKpa = 25_000;

    /// <param name="request">Has a site, costs and criteria, if only empty ones.</param>
    public static DesignCase Read(
        AssessRequest request, ExceedanceCurve subsidence, PileRelief? relief, double? groundStrain, Carrier? carrier = null)
    {
        var (site, building, costs) = (request.Site, request.Building, request.Costs);
        double areaM2 = building.WidthM * building.LengthM;
        return new DesignCase
        {
            Subsidence = subsidence,
            Relief = relief,
            GroundStrain = groundStrain,
            F2 = Unevenness.Of(request).Value,
            SoilModulusKpa = site.ModulusKpa.If(site.HasModulusKpa),
            WidthM = Math.Min(building.WidthM, building.LengthM),
            LengthM = Math.Max(building.WidthM, building.LengthM),
            Storeys = StoreysOf(building),
            FloorAreaM2 = building.HasFloorAreaM2 ? building.FloorAreaM2 : areaM2 * StoreysOf(building),
            FloorLoadKpa = building.HasFloorLoadKpa ? building.FloorLoadKpa : FloorLoadKpa,
            ConcreteStrengthKpa = building.HasConcreteStrengthKpa ? building.ConcreteStrengthKpa : ConcreteStrengthKpa,
            FoundationDepthM = Carrier.DepthOf(building),
            ColumnSpacingM = building.HasColumnSpacingM ? building.ColumnSpacingM : Carrier.DefaultSpacingM,
            ColumnSizeM = building.HasColumnSizeM ? building.ColumnSizeM : Carrier.DefaultColumnM,
            Carrier = carrier,
            OwnSettlementM = building.OwnSettlementM.If(building.HasOwnSettlementM),
            SeismicSettlementM = building.SeismicSettlementM,
            WallStiffness = building.WallStiffnessKnM2PerM,
            Allowed = AllowancesOf(request),
            Damage = DamageOf(request),
            Prices = PricesOf(costs),
            GroutingCost = FissureGrouting.VolumeM3(site) * costs.GroutingPerM3,
            FloodMarginM = site.Flood?.FinishedLevelM - site.Flood?.FloodLevelM,
            Listed = [.. request.Options.Select(option => FoundationOf(option, areaM2))],
            Families = FamiliesOf(request.Search),
        };
    }

    public static ExceedanceCurve CurveOf(GivenSubsidence given) =>
        given.HasValueM
            ? ExceedanceCurve.Certain(given.ValueM)
            : ExceedanceCurve.Through(given.Exceedance.Select(point => (point.ValueM, point.Probability)));

    public static double ServiceLifeOf(Building building) =>
        building.HasServiceLifeYears ? building.ServiceLifeYears : DefaultServiceLifeYears;

    public static Occupancy OccupancyOf(Building building) =>
        building.Occupancy != Occupancy.Unspecified ? building.Occupancy
        : StoreysOf(building) == 1 ? Occupancy.SingleFamily
        : Occupancy.MultiFamily;

    public static DamageTable DamageOf(AssessRequest request) =>
        request.Criteria.DamageGrades.Count == 0
            ? DamageTable.For(OccupancyOf(request.Building))
            : new(request.Criteria.DamageGrades.Select((grade, index) => new Grade(
                grade.Name.Length > 0 ? grade.Name : $"grade {index + 1}",
                grade.DifferentialSettlementM,
                grade.HasHorizontalStrain ? grade.HorizontalStrain : double.PositiveInfinity,
                grade.RepairShare,
                grade.MonthsOut)));

    public static Allowances AllowancesOf(AssessRequest request)
    {
        var criteria = request.Criteria;
        double bySoil = request.Site.Soil == SoilKind.Clay ? ClayAllowanceM : SandAllowanceM;
        return new(
            criteria.HasAllowableDifferentialSettlementM ? criteria.AllowableDifferentialSettlementM : bySoil,
            criteria.HasAllowableProbability ? criteria.AllowableProbability : AllowableProbability,
            criteria.HasAllowableTilt ? criteria.AllowableTilt : AllowableTilt,
            criteria.HasAllowableStrain ? criteria.AllowableStrain : StrainLimits.Allowable);
    }

    public static StandardFamilies FamiliesOf(OptionSearch? search)
    {
        var usual = StandardFamilies.Default;
        return search is null ? usual : new()
        {
            ConcreteModulusKpa = search.HasConcreteModulusKpa ? search.ConcreteModulusKpa : usual.ConcreteModulusKpa,
            ThinnestRaftM = search.HasMinRaftThicknessM ? search.MinRaftThicknessM : usual.ThinnestRaftM,
            ThickestRaftM = search.HasMaxRaftThicknessM
                ? search.MaxRaftThicknessM
                : Math.Max(usual.ThickestRaftM, search.MinRaftThicknessM),
            PileDiameterM = search.HasPileDiameterM ? search.PileDiameterM : usual.PileDiameterM,
            PileSpacingM = search.HasPileSpacingM ? search.PileSpacingM : usual.PileSpacingM,
            LongestPileM = search.HasMaxPileLengthM ? search.MaxPileLengthM : usual.LongestPileM,
            ColumnDiameterM = search.HasColumnDiameterM ? search.ColumnDiameterM : usual.ColumnDiameterM,
            ColumnSpacingM = search.HasColumnSpacingM ? search.ColumnSpacingM : usual.ColumnSpacingM,
            ColumnModulusKpa = search.HasColumnModulusKpa ? search.ColumnModulusKpa : usual.ColumnModulusKpa,
            LongestColumnM = search.HasMaxColumnLengthM ? search.MaxColumnLengthM : usual.LongestColumnM,
        };
    }

    private static int StoreysOf(Building building) => building.HasStoreys ? building.Storeys : 1;

    private static Prices PricesOf(Costs costs) => new(
        costs.FloorPerM2.If(costs.HasFloorPerM2),
        costs.RentPerMonth + costs.InterruptionPerMonth,
        costs.RaftPerM3.If(costs.HasRaftPerM3),
        costs.PilePerM.If(costs.HasPilePerM),
        costs.ColumnPerM.If(costs.HasColumnPerM),
        costs.ImprovementPerM3.If(costs.HasImprovementPerM3));

    private static Foundation FoundationOf(FoundationOption option, double areaM2)
    {
        var (family, below) = option switch
        {
            { Pads: not null } => (FoundationFamily.Pads, default(Inclusions)),
            { Strips: not null } => (FoundationFamily.Strips, default),
            { Piles: { } piles } => (
                FoundationFamily.PiledRaft,
                new(piles.LengthM, piles.HasModulusKpa ? piles.ModulusKpa : Foundation.ConcreteModulusKpa, piles.DiameterM, piles.Count)),
            { Improvement: { HasSpacingM: true } grid } =>
                (FoundationFamily.ImprovedGround,
                    new(grid.LengthM, grid.ModulusKpa, grid.DiameterM, areaM2 / (grid.SpacingM * grid.SpacingM))),
            { Improvement: { } block } => (FoundationFamily.ImprovedGround, new(block.LengthM, block.ModulusKpa)),
            _ => (FoundationFamily.Raft, default),
        };
        double modulusKpa = option.Raft is { HasModulusKpa: true } ? option.Raft.ModulusKpa : Foundation.ConcreteModulusKpa;
        return new(family, option.Raft?.ThicknessM ?? 0, modulusKpa, below)
        {
            F1 = option.F1.If(option.HasF1),
            OwnSettlementM = option.OwnSettlementM.If(option.HasOwnSettlementM),
            StrainTransfer = option.StrainTransfer.If(option.HasStrainTransfer),
            Cost = option.FoundationCost.If(option.HasFoundationCost),
            MaintenanceCost = option.MaintenanceCost,
        };
    }
}
