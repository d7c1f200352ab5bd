using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Concrete;
using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;

namespace Subsidence.Foundations.Sizing;

/// <summary>The shear and bending of a pad or strip, by statics from the ground's push, and the bars that follow.</summary>
internal sealed class FootingStructure(FootingTrial trial, CheckSheet sheet)
{
    private const int StationsInSpan = 12;

    private readonly Rectangle _plan = trial.Own;
    private readonly Rectangle[] _columns = trial.Columns;
    private readonly double _depth = trial.Section.Depth;
    private readonly List<Perimeter>[] _perimeters =
    [
        .. trial.Columns.Zip(trial.Group.Supports, (column, support) =>
            Perimeter.Around(column, trial.Section, [trial.Own], support.Column.Position)),
    ];

    private MomentEnvelope _moments;

    /// <summary>Null where a trial has already failed.</summary>
    public Reinforcement? Check()
    {
        bool onSprings = !trial.IsRigid && trial.Beam is not null;
        foreach (var combination in trial.Site.Loading.Strength)
        {
            var forces = trial.Forces(combination);
            if (Stability.Balances(sheet, _plan, forces, combination.Name))
            {
                // A load at the very end is beyond the beam's last spring, and statics still answers for it.
                Check(combination, (onSprings ? trial.Bend(combination) : null) ?? (ISoilReaction)RigidBase.Of(_plan, forces.Net)!);
            }

            if (sheet.IsDecided)
            {
                return null;
            }
        }

        bool isBeam = _columns.Length > 1, isAlongY = trial.Group.IsAlongY;
        bool twoMeshes = isBeam || Math.Max(_moments.TopX.Moment, _moments.TopY.Moment) > 1e-6;
        return Bars.Design(
            trial.Section, isAlongY ? _moments.Turned : _moments, (isBeam && !isAlongY, isBeam && isAlongY), twoMeshes, sheet,
            trial.Group.IsLine ? 1 : trial.Plan.SizeY / trial.Plan.SizeX);
    }

    private void Check(Combination combination, ISoilReaction soil)
    {
        Resultant Net(Rectangle area) => soil.Over(area) - Resultant.Even(combination.OnDead * trial.Weight, area);

        // All that acts beyond a section along the footing, upward.
        Resultant Beyond(double x)
        {
            var sum = Net(_plan with { Left = x });
            for (int index = 0; index < _columns.Length; index++)
            {
                var load = _columns[index].X > x ? trial.LoadOf(index, combination) : default;
                sum -= Resultant.At(load.Vertical, _columns[index].X, 0) + new Resultant(0, load.MomentX, 0);
            }

            return sum;
        }

        void Bending(double x) =>
            _moments.AlongX(Beyond(x) is var beyond ? (beyond.TimesX - (beyond.Force * x)) / _plan.SizeY : 0, combination.Name);

        void Shear(double force, double width) =>
            sheet.Add(Guideline.OneWayShear, Math.Abs(force) / width, trial.Section.OneWayCapacity, combination.Name);

        foreach (var (index, column) in _columns.Index())
        {
            double before = index > 0 ? _columns[index - 1].Right : _plan.Left;
            double after = index + 1 < _columns.Length ? _columns[index + 1].Left : _plan.Right;
            Bending(column.Left);
            Bending(column.Right);
            for (int station = 1; station < StationsInSpan && index + 1 < _columns.Length; station++)
            {
                Bending(column.Right + ((after - column.Right) * station / StationsInSpan));
            }

            Shear(column.Left - _depth > before ? Beyond(column.Left - _depth).Force : 0, _plan.SizeY);
            Shear(column.Right + _depth < after ? Beyond(column.Right + _depth).Force : 0, _plan.SizeY);

            // Across the footing, each column's own length of it is a pair of cantilevers.
            var own = _plan with
            {
                Left = index > 0 ? (before + column.Left) / 2 : before,
                Right = index + 1 < _columns.Length ? (column.Right + after) / 2 : after,
            };
            Resultant far = Net(own with { Near = column.Far }), near = Net(own with { Far = column.Near });
            _moments.AlongY((far.TimesY - (far.Force * column.Far)) / own.SizeX, combination.Name);
            _moments.AlongY(((near.Force * column.Near) - near.TimesY) / own.SizeX, combination.Name);
            Shear(Net(own with { Near = column.Far + _depth }).Force, own.SizeX);
            Shear(Net(own with { Far = column.Near - _depth }).Force, own.SizeX);

            string place = _columns.Length > 1 ? $"{combination.Name}, at {trial.Group.Supports[index].Name}" : combination.Name;
            sheet.Add(Guideline.Punching, 0, trial.Section.ShearStress / 3, "no perimeter fits within the footing");
            foreach (var perimeter in _perimeters[index])
            {
                perimeter.Check(sheet, trial.LoadOf(index, combination), Net(perimeter.Inside), place);
            }
        }
    }
}
