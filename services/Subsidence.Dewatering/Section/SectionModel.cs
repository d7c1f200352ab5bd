using System.Runtime.CompilerServices;
using Subsidence.Dewatering.Site;
using Subsidence.Dewatering.Solving;

namespace Subsidence.Dewatering.Section;

/// <summary>
/// Flow in section. Each cell's unknown is its head, and it is as full as that head stands in it. Flow along a row follows the
/// potential ∫(wet height) dh, which gives a free surface and a seepage face with no moving boundary, and Charny's exact discharge.
/// A dry cell passes water straight down, and shows the head beneath it.
/// </summary>
internal sealed class SectionModel : GridModel
{
    // A dry cell keeps this share of its height for flow along the row.
    private const double DryShare = 1e-7;

    // The resistance of a watertight wall, in days.
    private const double Watertight = 1e9;

    // Water stands on a layer this many times tighter than the one beneath, even when that one has drained.
    private const double PerchingRatio = 10;

    private readonly BandMatrix _matrix;
    private readonly double[] _potentials;
    private readonly double[] _slopes;
    private readonly double[] _walls;
    private readonly double[] _firstLevels;
    private readonly double?[][] _edgeLevels;
    private readonly Account[] _boundaries;
    private readonly Account _surface = new("surface");
    private readonly Account _recharge = new("recharge");
    private readonly (Account Account, double Height)[] _tops;
    private readonly Bore[] _bores;
    private double _floor = -1;

    public SectionModel(FlowSite site, SectionGrid grid)
        : base(site, grid.Columns * grid.Rows)
    {
        var section = site.Request.Section;
        (Grid, FirstRows) = (grid, new int[grid.Columns]);
        _matrix = new BandMatrix(Unknowns.Length, grid.Rows);
        (_potentials, _slopes) = (new double[Unknowns.Length], new double[Unknowns.Length]);
        (_walls, Crossflows) = (new double[(grid.Columns + 1) * grid.Rows], new double[(grid.Columns + 1) * grid.Rows]);
        foreach (var wall in section.Walls)
        {
            for (int row = 0; row < grid.Rows && grid.Middle(row) < wall.ToeDepthM; row++)
            {
                _walls[(grid.SideAt(wall.XM) * grid.Rows) + row] += Math.Min(
                    wall.HasResistanceDays ? wall.ResistanceDays : Watertight, Watertight);
            }
        }

        _firstLevels =
            [.. Enumerable.Range(0, grid.Rows).Select(row => -Math.Min(site.Strata.Depth, site.Strata.FirstDepthAt(grid.Middle(row))))];
        _edgeLevels = [.. new[] { section.Left, section.Right }.Select((edge, side) => Array.ConvertAll(_firstLevels, first =>
            site.IsClosed(left: side == 0) ? (double?)null : (edge is { HasWaterDepthM: true } ? -edge.WaterDepthM : first)))];
        _boundaries =
        [
            new("edges_in", "edges_out"),
            new("edges_in", "edges_out"),
            .. section.Ponds.Select(_ => new Account("ponds_in", "ponds_out")),
        ];
        _tops = new (Account, double)[grid.Columns];
        Gauges = new SectionGauges(this);
        _bores = [.. site.Pumps.Select(pump => new Bore(pump, []) { Standing = Gauges.AtDepth(pump.Place.X, FirstWetDepth(pump)) })];
    }

    public SectionGrid Grid { get; }

    public SectionGauges Gauges { get; }

    /// <summary>Each column's uppermost row that has not been dug.</summary>
    public int[] FirstRows { get; }

    /// <summary>Toward greater x, through each side of each cell, numbered like the cell to its right.</summary>
    public double[] Crossflows { get; }

    public override IReadOnlyList<Bore> Bores => _bores;

    public override IReadOnlyList<Account> Boundaries => _boundaries;

    protected override IEnumerable<Account> Accounts => [.. _bores.Select(bore => bore.Account), .. _boundaries, _recharge, _surface, Pit];

    public bool IsWalled(int side, int row) => _walls[(side * Grid.Rows) + row] > 0;

    public bool IsInPit(int column) => _floor > 0 && Grid.Centre(column) > Site.Dig!.Left && Grid.Centre(column) < Site.Dig.Right;

    /// <summary>The level of what lies on a column: open water, or its own bare surface.</summary>
    public double LevelOver(int column) => _tops[column].Height - Grid.Depths[FirstRows[column]];

    public override Gauge InAquifer(Place place, int aquifer) => Gauges.InAquifer(place.X, Site.Strata.Aquifers[aquifer]);

    public override Gauge AtDepth(Place place, double depth) => Gauges.AtDepth(place.X, depth);

    protected override double[] Rest(CancellationToken cancellation)
    {
        double[] level = [.. Enumerable.Range(0, Unknowns.Length).Select(cell => _firstLevels[cell % Grid.Rows])];
        bool isStill = !Site.HasRecharge && Site.Request.Section.Ponds.Count == 0
            && _edgeLevels.SelectMany(levels => levels).OfType<double>().Concat(_firstLevels)
                .All(other => Math.Abs(other - level[0]) < 1e-12);
        return isStill || !Site.HasSource || Site.Request.StartsLevel ? level : SteadyAtRest(level, cancellation);
    }

    protected override void Prepare(double day)
    {
        Array.ForEach(_bores, bore => bore.Prepare(day));
        double floor = Digs ? Site.Dig?.FloorBefore(day) ?? 0 : 0;
        if (floor == _floor)
        {
            return;
        }

        _floor = floor;
        int floorRow =
            Math.Min(Grid.Rows - 1, Enumerable.Range(0, Grid.Rows).Count(row => Grid.Depths[row + 1] <= floor + (1e-3 * Grid.Height(row))));
        for (int column = 0; column < Grid.Columns; column++)
        {
            int pond = Site.PondAt(Grid.Centre(column));
            FirstRows[column] = IsInPit(column) ? floorRow : 0;
            _tops[column] = IsInPit(column) ? (Pit, 0)
                : pond >= 0 ? (_boundaries[2 + pond], Site.Request.Section.Ponds[pond].HeightM)
                : (_surface, Math.Max(0, -Site.Strata.WaterTableDepth));
        }

        Array.ForEach(_bores, bore => bore.Inlets = [.. InletsOf(bore.Pump)]);
    }

    protected override double Evaluate(double perDay, double[] target)
    {
        _matrix.Clear();
        Array.ForEach<Account>([.. _boundaries, _recharge, _surface, Pit], account => account.Flow = 0);
        Store(perDay, target);
        double stored = Vectors.Totals(Residuals).Gross;
        FlowAcross();
        FlowDown();
        foreach (var bore in _bores)
        {
            Array.ForEach(bore.Inlets, inlet => inlet.Potential = _potentials[inlet.Cell]);
            bore.Draw();
            Array.ForEach(bore.Inlets, inlet => Residuals[inlet.Cell] += inlet.Flow);
            bore.Linearise(
                (inlet, slope) => _matrix[inlet.Cell, inlet.Cell] += slope * _slopes[inlet.Cell],
                (from, to, slope) => _matrix.Pass(from.Cell, to.Cell, slope * _slopes[from.Cell]));
        }

        return stored;
    }

    protected override double Correct(int iteration, double reduction)
    {
        _matrix.Factor();
        _matrix.Solve(Residuals, 0, Residuals.Length);

        // Where no cell of a column is part full, the step is blind to drainage and far too long.
        double greatest = Vectors.Totals(Residuals).Greatest, longest = Math.Max(Site.Strata.Depth, Vectors.Totals(Unknowns).Greatest) / 3;
        for (int cell = 0; greatest > longest && cell < Residuals.Length; cell++)
        {
            Residuals[cell] = Math.Clamp(Residuals[cell], -longest, longest);
        }

        Calm(Residuals, iteration);
        for (int row = 0; row < Grid.Rows; row++)
        {
            double top = -Grid.Depths[row], bottom = -Grid.Depths[row + 1], inside = 1e-6 * Grid.Height(row);
            for (int cell = row; cell < Unknowns.Length; cell += Grid.Rows)
            {
                // A cell that starts to drain or fill stops just within, to feel its storage first.
                double now = Unknowns[cell], next = now - Residuals[cell];
                Unknowns[cell] = now > top ? Math.Max(next, top - inside) : (now < bottom ? Math.Min(next, bottom + inside) : next);
            }
        }

        return greatest;
    }

    private double FirstWetDepth(Pump pump) => Math.Max(pump.ScreenTop, Site.Strata.Aquifers.First(pump.Taps).Top) + 1e-6;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Value, double Slope) PotentialAt(int row, double level)
    {
        double height = Grid.Height(row), above = level + Grid.Depths[row + 1], wet = Math.Clamp(above, 0, height);
        return ((wet * (above - (wet / 2))) + (DryShare * height * above), wet + (DryShare * height));
    }

    // Water outside, below a cell's bottom, draws on it no harder: the cell seeps freely.
    private (double Value, double Slope) OutletAt(int row, double level) =>
        level < -Grid.Depths[row + 1] ? (0, 0) : PotentialAt(row, level);

    // Flow converges on the wells of a row as it would cross this much more ground: a/2π · ln(a/2πr).
    private IEnumerable<Inlet> InletsOf(Pump pump)
    {
        int column = Grid.ColumnAt(pump.Place.X);
        double length = Math.Max(0.02, pump.Spacing / (2 * Math.PI) * Math.Log(pump.Spacing / (2 * Math.PI * pump.Radius)));
        return from row in Enumerable.Range(FirstRows[column], Grid.Rows - FirstRows[column])
               let screened = Math.Min(pump.ScreenBottom, Grid.Depths[row + 1]) - Math.Max(pump.ScreenTop, Grid.Depths[row])
               where screened > 1e-3 * Grid.Height(row)
               select new Inlet(
                   (column * Grid.Rows) + row, Grid.Soils[row].Horizontal * screened / Grid.Height(row) / length, level =>
                       OutletAt(row, level));
    }

    private void Feed(Account account, int cell, double flow, double slope)
    {
        account.Flow += flow;
        Residuals[cell] -= flow;
        _matrix[cell, cell] += slope;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Store(double perDay, double[] target)
    {
        for (int row = 0; row < Grid.Rows; row++)
        {
            double height = Grid.Height(row), yield = Grid.Soils[row].Yield, storage = Grid.Soils[row].Storage;
            bool isLowest = row == Grid.Rows - 1 || Perches(row);
            for (int column = 0, cell = row; column < Grid.Columns; column++, cell += Grid.Rows)
            {
                if (row < FirstRows[column])
                {
                    (Volumes[cell], Residuals[cell], _matrix[cell, cell]) = (perDay > 0 ? target[cell] : 0, 0, 1);
                    continue;
                }

                // A cell with nothing to draw on may owe a little water, when the time formula overshoots its drying.
                double above = Unknowns[cell] + Grid.Depths[row + 1], width = Grid.Width(column);
                bool drains = above <= height && (above >= 0 || isLowest);
                (_potentials[cell], _slopes[cell]) = PotentialAt(row, Unknowns[cell]);
                Volumes[cell] = width * ((yield * (drains ? above : Math.Clamp(above, 0, height))) + (storage * _potentials[cell]));
                Residuals[cell] = perDay * (Volumes[cell] - target[cell]);
                _matrix[cell, cell] = perDay * width * ((drains ? yield : 0) + (storage * _slopes[cell]));
            }
        }
    }

    private bool Perches(int row) => Grid.Soils[row] != Grid.Soils[row + 1]
        && (Grid.Soils[row].Vertical * PerchingRatio <= Grid.Soils[row + 1].Vertical
            || (Grid.Soils[row].IsAquitard && !Grid.Soils[row + 1].IsAquitard));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FlowAcross()
    {
        int rows = Grid.Rows, columns = Grid.Columns;
        for (int row = 0; row < rows; row++)
        {
            double halved = 0.5 / Grid.Soils[row].Horizontal;
            for (int side = 0, right = row; side <= columns; side++, right += rows)
            {
                bool hasLeft = side > 0 && row >= FirstRows[side - 1], hasRight = side < columns && row >= FirstRows[side];
                double conductance =
                    1 / ((halved * ((hasLeft ? Grid.Width(side - 1) : 0) + (hasRight ? Grid.Width(side) : 0))) + _walls[right]);
                int left = right - rows, cell = hasLeft ? left : right;
                bool isEdge = side == 0 || side == columns;
                Crossflows[right] = 0;
                if (hasLeft && hasRight)
                {
                    double flow = Crossflows[right] = conductance * (_potentials[left] - _potentials[right]);
                    (Residuals[left], Residuals[right]) = (Residuals[left] + flow, Residuals[right] - flow);
                    _matrix.Pass(left, right, conductance * _slopes[left]);
                    _matrix.Pass(right, left, conductance * _slopes[right]);
                }
                else if ((hasLeft || hasRight) && (isEdge ? _edgeLevels[side / columns][row] : double.MinValue) is double level)
                {
                    double outside = OutletAt(row, level).Value;
                    conductance = outside > 0 || _potentials[cell] > 0 ? conductance : 0;
                    double flow = conductance * (outside - _potentials[cell]);
                    Feed(isEdge ? _boundaries[side / columns] : Pit, cell, flow, conductance * _slopes[cell]);
                    Crossflows[right] = hasLeft ? -flow : flow;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FlowDown()
    {
        for (int row = 0; row < Grid.Rows; row++)
        {
            double half = Grid.Height(row) / (2 * Grid.Soils[row].Vertical);
            double whole = row == 0 ? 0 : half + (Grid.Height(row - 1) / (2 * Grid.Soils[row - 1].Vertical));
            double top = -Grid.Depths[row], least = row > 0 && Perches(row - 1) ? top : double.MinValue;
            for (int column = 0, cell = row; column < Grid.Columns; column++, cell += Grid.Rows)
            {
                double width = Grid.Width(column), level = Unknowns[cell];
                if (row > FirstRows[column])
                {
                    double flow = width / whole * (Unknowns[cell - 1] - Math.Max(level, least));
                    (Residuals[cell - 1], Residuals[cell]) = (Residuals[cell - 1] + flow, Residuals[cell] - flow);
                    _matrix.Pass(cell - 1, cell, width / whole);
                    _matrix.Pass(cell, cell - 1, level >= least ? width / whole : 0);
                }
                else if (row == FirstRows[column])
                {
                    var (account, height) = _tops[column];
                    Feed(account, cell, width / half * (height - Math.Max(0, level - top)), level > top ? width / half : 0);
                    Feed(_recharge, cell, account == _surface ? width * Site.Request.RechargeMPerDay : 0, 0);
                }
            }
        }
    }
}
