using Subsidence.Continuum.Meshing;
using Subsidence.Continuum.Structures;

namespace Subsidence.Continuum.Solving;

/// <summary>What is in place during one phase, and which unknowns are free.</summary>
internal sealed class Layout
{
    /// <param name="isDrained">Every pore pressure of the consolidating soil stays as it is.</param>
    public Layout(GroundModel model, Phase before, Phase phase, bool isDrained)
    {
        var framework = model.Framework;
        bool[] stands = [.. model.Mesh.Elements.Select(element => !phase.IsDug(element.Centre))];
        Elements = [.. Enumerable.Range(0, stands.Length).Where(element => stands[element])];
        Contacts = [.. Enumerable.Range(0, framework.Contacts.Count).Where(contact => stands[framework.Contacts[contact].Spot.Element])];
        Jacks = [.. phase.Supports.Except(before.Supports).Where(support => model.Section.Supports[support].Prestress > 0)
            .Select(support => (framework.SupportLinks[support], model.Section.Supports[support].Prestress))];
        Links =
        [
            .. Enumerable.Range(0, framework.Links.Count).Where(link => IsIn(framework.Links[link], phase))
                .Except(Jacks.Select(jack => jack.Link)),
        ];
        Coupling = [.. model.Seepage.Coupling.Where(term => stands[term.Element])];
        Conductance = [.. model.Seepage.Conductance.Where(term => stands[term.Element])];
        Storage = [.. model.Seepage.Storage.Where(term => stands[term.Element])];

        bool[] free = FreeMovements(model);
        MovementCount = free.Count(isFree => isFree);
        HashSet<int> wetted =
        [
            .. Elements.Where(element => model.StratumOf(element).Permeability is null)
                .SelectMany(element => model.Mesh.Elements[element].Nodes),
        ];
        foreach (int unknown in isDrained ? [] : Storage.Select(term => term.Row).Distinct())
        {
            var (node, inside) = model.Seepage.Nodes[unknown - framework.UnknownCount];
            free[unknown] = phase.Days == 0 || !(wetted.Contains(node) || phase.Drains(model.Mesh.Nodes[node]));
            if (!free[unknown])
            {
                double first = model.Section.Water.Pressure(inside);
                Drains.Add((unknown, before.Water.Pressure(inside) - first, phase.Water.Pressure(inside) - first));
            }
        }

        Free = [.. Enumerable.Range(0, free.Length).Where(unknown => free[unknown])];
        Equations = [.. Enumerable.Repeat(-1, free.Length)];
        foreach (var (equation, unknown) in Free.Index())
        {
            Equations[unknown] = equation;
        }
    }

    public int[] Elements { get; }

    public int[] Contacts { get; }

    public int[] Links { get; }

    /// <summary>The supports that are being stressed: forces, with no stiffness yet.</summary>
    public (int Link, double Force)[] Jacks { get; }

    public Term[] Coupling { get; }

    public Term[] Conductance { get; }

    public Term[] Storage { get; }

    /// <summary>The pore pressures that are given, at the start and the end of the phase.</summary>
    public List<(int Unknown, double From, double To)> Drains { get; } = [];

    /// <summary>The unknown of each equation: movements first, then pore pressures.</summary>
    public int[] Free { get; }

    /// <summary>The equation of each unknown, or −1.</summary>
    public int[] Equations { get; }

    public int MovementCount { get; }

    public bool IsCoupled => Free.Length > MovementCount || Drains.Count > 0;

    private static bool IsIn(Link link, Phase phase) =>
        link.Support is int support ? phase.Supports.Contains(support) : !link.IsOfWall || phase.WallsStand;

    private static (bool X, bool Depth) UsualFixity(Mesh mesh, Place place)
    {
        bool onBase = place.Depth >= mesh.BaseAt(place.X) - 1e-7;
        return (onBase || place.X == mesh.Lines[0] || place.X == mesh.Lines[^1], onBase);
    }

    private bool[] FreeMovements(GroundModel model)
    {
        bool[] free = new bool[model.UnknownCount];
        var pairs = Elements.SelectMany(element => model.Mesh.Elements[element].Nodes).Select(node => 2 * node)
            .Concat(Contacts.Select(contact => model.Framework.Contacts[contact].Wall));
        foreach (int unknown in pairs.SelectMany(first => new[] { first, first + 1 })
            .Concat(Links.SelectMany(link => model.Framework.Links[link].Unknowns)))
        {
            free[unknown] = true;
        }

        foreach (var (node, place) in model.Mesh.Nodes.Index())
        {
            var held = model.Section.Fixity?.Invoke(place) ?? UsualFixity(model.Mesh, place);
            free[2 * node] &= !held.X;
            free[(2 * node) + 1] &= !held.Depth;
        }

        return free;
    }
}
