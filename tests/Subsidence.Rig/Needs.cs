using Subsidence.Testing;
using Xunit;

namespace Subsidence.Rig;

public static class Needs
{
    /// <summary>A reason to skip a test that starts these programs.</summary>
    public static string? Programs(params string[] programs) => Checkout.SkipUnless(
        programs.All(program => Tool.Find(program, PostgresServer.Folders) is not null), string.Join(" and ", programs));
}

/// <summary>A test that starts other programs, such as "postgres".</summary>
public sealed class FactNeedingAttribute : FactAttribute
{
    public FactNeedingAttribute(params string[] programs) => Skip = Needs.Programs(Programs = programs);

    public string[] Programs { get; }
}

public sealed class TheoryNeedingAttribute : TheoryAttribute
{
    public TheoryNeedingAttribute(params string[] programs) => Skip = Needs.Programs(Programs = programs);

    public string[] Programs { get; }
}
