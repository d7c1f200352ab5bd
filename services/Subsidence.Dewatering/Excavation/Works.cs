using Subsidence.Continuum.Meshing;
using Subsidence.V1;
using Dig = Subsidence.Dewatering.Site.Dig;

namespace Subsidence.Dewatering.Excavation;

/// <summary>One phase of the programme.</summary>
/// <param name="Stage">The stage's index; −1 for the walls.</param>
internal sealed record WorkPhase(string Name, int Stage, PitWork Work, double StartDay, double EndDay, double Floor);

/// <summary>A request whose fields are each in order, as layers, structures and phases.</summary>
internal sealed class Works
{
    /// <summary>Places this near are one, so a wall this near to the pit's side stands on it.</summary>
    public const double SameM = 1e-3;

    private readonly Lazy<PitMesh> _mesh;

    public Works(ExcavationRequest request)
    {
        Request = request;
        Layers = PitLayer.Of(request);
        Dig = new(request.Pit, request.Section);
        Walls =
        [
            .. request.Section.Walls.Index().Where(wall => wall.Item.Structure is not null).Select(wall => new PitWall(
                wall.Item,
                PitWall.PathOf(wall.Item, wall.Index),
                wall.Item.Name.Length > 0 ? wall.Item.Name : $"wall {wall.Index + 1}",
                wall.Item.XM > (Dig.Left + Dig.Right) / 2 ? 1 : -1)),
        ];
        Supports = [.. Enumerable.Range(0, Walls.Length).SelectMany(wall => PitSupport.Of(this, wall))];
        Surcharges = [.. request.Surcharges.Select(load => (load, StayOf(load.Stage, load.RemovalStage, 0)))];
        Phases = [.. Programme()];
        Plans = request.Plans.Count > 0 ? [.. request.Plans] : UsualPlans();
        _mesh = new(() => new(this));
    }

    public ExcavationRequest Request { get; }

    public PitLayer[] Layers { get; }

    public Dig Dig { get; }

    public PitWall[] Walls { get; }

    public PitSupport[] Supports { get; }

    public (PitSurcharge Load, Stay Stay)[] Surcharges { get; }

    public WorkPhase[] Phases { get; }

    /// <summary>The last is the one to be built.</summary>
    public WaterPlan[] Plans { get; }

    public PitMesh Mesh => _mesh.Value;

    public double Depth => Layers[^1].Bottom;

    public double LastFloor => Dig.Stages[^1].Floor;

    public double Refinement => Request.HasMeshRefinement ? Request.MeshRefinement : 1;

    public bool HasWater =>
        Request.Ground.Aquifers.Count > 0 || (Request.Ground.HasWaterTableDepthM && Request.Ground.WaterTableDepthM < Depth);

    public bool HasFreeRows => Request.Section.WellRows.Any(IsFree);

    /// <summary>The sides of the pit that are not an edge of the section.</summary>
    public IEnumerable<double> Sides => new[] { Dig.Left, Dig.Right }.Where(x => x > Request.Section.XMinM && x < Request.Section.XMaxM);

    /// <summary>A wall that has moved a tenth of the pit's depth has failed, whatever forces could still hold it.</summary>
    public double MovementLimit => Math.Max(0.3, LastFloor / 10);

    /// <summary>The row is left for the optimiser to run.</summary>
    public static bool IsFree(WellRow row) => row is { HasRateM3PerDayPerM: false, HasWaterDepthM: false, Schedule.Count: 0 };

    public static string NameOf(WaterPlan plan) => plan switch
    {
        WaterPlan.Dry => "dry",
        WaterPlan.AllAtOnce => "all_at_once",
        WaterPlan.Staged => "staged",
        _ => "as_given",
    };

    public bool IsAtPit(double x) => Sides.Any(side => Math.Abs(side - x) <= SameM);

    public bool IsInPit(double x) =>
        (x > Dig.Left || Dig.Left <= Request.Section.XMinM) && (x < Dig.Right || Dig.Right >= Request.Section.XMaxM);

    public bool IsDug(Place place, double floor) => place.Depth < floor && IsInPit(place.X);

    /// <summary>
    /// On the surface, in the pit or on its floor, or on a side of it where there is no wall or water passes the wall freely.
    /// </summary>
    public bool IsBare(Place place, double floor) => place.Depth == 0 || (place.Depth <= floor && (IsInPit(place.X) || (IsAtPit(place.X)
        && !Request.Section.Walls.Any(wall =>
            Math.Abs(wall.XM - place.X) <= 2 * SameM && place.Depth <= wall.ToeDepthM
                && wall is not { HasResistanceDays: true, ResistanceDays: 0 }))));

    /// <summary>No building stands on the bare surface, where sand would give way under the edge of any load.</summary>
    public double FoundationOf(Neighbour neighbour) => neighbour.HasFoundationDepthM ? neighbour.FoundationDepthM : Math.Min(1, Depth / 10);

    public double FloorBefore(int stage) => stage == 0 ? 0 : Dig.Stages[stage - 1].Floor;

    /// <summary>−1 where no stage has the name.</summary>
    public int StageNamed(string name) => Array.FindIndex(Dig.Stages, stage => stage.Name == name);

    /// <param name="depth">How deep the floor must be first.</param>
    public Stay StayOf(string stage, string removalStage, double depth) => new(
        stage.Length > 0 ? StageNamed(stage) : Enumerable.Range(0, Dig.Stages.Length).Count(index => FloorBefore(index) < depth - SameM),
        removalStage.Length > 0 ? StageNamed(removalStage) : int.MaxValue);

    private WaterPlan[] UsualPlans() =>
        !HasWater ? [WaterPlan.Dry] : HasFreeRows
            ? [WaterPlan.Dry, WaterPlan.AllAtOnce, WaterPlan.Staged]
            : [WaterPlan.Dry, WaterPlan.AsGiven];

    private IEnumerable<WorkPhase> Programme()
    {
        if (Walls.Length > 0)
        {
            yield return new("walls", -1, PitWork.Walls, 0, 0, 0);
        }

        foreach (var (index, stage) in Dig.Stages.Index())
        {
            bool digs = stage.Floor > FloorBefore(index);
            bool changes = Supports.Select(row => row.Stay).Concat(Surcharges.Select(load => load.Stay))
                .Any(stay => stay.From == index || stay.Until == index);
            if (changes || !digs || stage.DiggingDay > stage.StartDay)
            {
                yield return new(
                    $"{stage.Name}: standing",
                    index,
                    PitWork.Standing,
                    stage.StartDay,
                    digs ? stage.DiggingDay : stage.EndDay,
                    FloorBefore(index));
            }

            if (digs)
            {
                yield return new($"{stage.Name}: digging", index, PitWork.Digging, stage.DiggingDay, stage.EndDay, stage.Floor);
            }
        }
    }
}
