using Subsidence.Dewatering.Site;
using Subsidence.Dewatering.Solving;

namespace Subsidence.Dewatering.Plan;

/// <summary>
/// Wells on a grid, and heads between its nodes. Near a well the potential follows the logarithm of distance, which a grid
/// cannot: its node has the potential of a circle of 0.14 times its cell's diagonal (Peaceman).
/// </summary>
internal sealed class PlanWells
{
    private readonly PlanGrid _grid;
    private readonly PlanSoil _soil;
    private readonly PlanBorders _borders;
    private readonly double[] _potentials;
    private readonly (int Node, double Circle, double Angle)[] _seats;

    public PlanWells(FlowSite site, PlanGrid grid, PlanSoil soil, PlanBorders borders, double[] potentials)
    {
        (_grid, _soil, _borders, _potentials) = (grid, soil, borders, potentials);
        _seats = [.. site.Pumps.Select(SeatOf)];
        Bores = [.. site.Pumps.Select((pump, index) => BoreOf(pump, _seats[index]))];
    }

    public Bore[] Bores { get; }

    public Gauge GaugeAt(Place place, int sheet)
    {
        var around = _grid.Around(place);
        var corners = Array.FindAll(around, corner => _borders.Sees(place, corner.Node));
        corners = corners.Length == 0 ? around : corners;
        double total = corners.Sum(corner => corner.Weight + 1e-12);
        corners = Array.ConvertAll(corners, corner => (corner.Node, (corner.Weight + 1e-12) / total));
        double diagonal = _grid[around[0].Node].DistanceTo(_grid[around[3].Node]);
        List<(Inlet Inlet, double Weight)> cones = [];
        foreach (var (bore, (node, circle, angle)) in Bores.Zip(_seats))
        {
            double distance = bore.Pump.Place.DistanceTo(place);
            if (distance < 3 * diagonal && Array.Find(bore.Inlets, inlet => inlet.Cell % _soil.Sheets.Length == sheet) is { } inlet
                && _borders.Sees(place, bore.Pump.Place))
            {
                double onGrid =
                    corners.Sum(corner => corner.Weight * Math.Log(Math.Max(circle, _grid[corner.Node].DistanceTo(_grid[node]))));
                cones.Add(
                    (inlet, (Math.Log(Math.Max(distance, bore.Pump.Radius)) - onGrid) / (angle * _soil.PermeabilityRatio(node, sheet))));
            }
        }

        var law = _soil.Sheets[sheet];
        return () =>
        {
            double potential = 0;
            foreach (var (node, weight) in corners)
            {
                potential += weight * _potentials[(node * _soil.Sheets.Length) + sheet];
            }

            foreach (var (inlet, weight) in cones)
            {
                potential += weight * inlet.Flow;
            }

            return Math.Max(law.Base, law.LevelAt(potential));
        };
    }

    // A well on an edge draws from half a circle, and one in a corner from a quarter.
    private (int Node, double Circle, double Angle) SeatOf(Pump pump)
    {
        int node = _grid.Around(pump.Place).MaxBy(corner => corner.Weight + (_borders.Sees(pump.Place, corner.Node) ? 1 : 0)).Node;
        (double Width, double Share) Cell(double[] lines, int index) =>
            index == 0 || index == lines.Length - 1 ? (2 * PlanGrid.Width(lines, index), 0.5) : (PlanGrid.Width(lines, index), 1);
        var (across, up) = (Cell(_grid.Xs, node % _grid.Xs.Length), Cell(_grid.Ys, node / _grid.Xs.Length));
        double circle = Math.Exp(-MathNet.Numerics.Constants.EulerMascheroni) / 4 * double.Hypot(across.Width, up.Width);
        return (node, Math.Max(circle, 1.02 * pump.Radius), 2 * Math.PI * across.Share * up.Share);
    }

    private Bore BoreOf(Pump pump, (int Node, double Circle, double Angle) seat)
    {
        int count = _soil.Sheets.Length;
        Inlet[] inlets =
        [
            .. Enumerable.Range(_soil.FirstAquifer, count - _soil.FirstAquifer).Where(sheet => pump.Taps(_soil.Sheets[sheet].Body))
                .Select(sheet => new Inlet(
                    (seat.Node * count) + sheet,
                    seat.Angle * _soil.PermeabilityRatio(seat.Node, sheet) / Math.Log(seat.Circle / pump.Radius),
                    _soil.Sheets[sheet].OutletAt)),
        ];
        return new Bore(pump,
            inlets)
        { Standing = () => inlets.Max(inlet => _soil.Sheets[inlet.Cell % count].LevelAt(_potentials[inlet.Cell])) };
    }
}
