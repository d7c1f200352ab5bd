using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Subsidence.EndToEnd.Tests;

/// <summary>References point one way. What a project reaches through others counts too.</summary>
public sealed class ReferenceDirectionTests
{
    private static readonly string[] Platform = ["Contracts", "Jobs", "Cluster", "Host"];

    private static readonly Dictionary<string, string> Projects = new[] { "protos", "services", "clients" }
        .SelectMany(folder => Directory.EnumerateFiles(Path.Combine(Checkout.Root, folder), "*.csproj", SearchOption.AllDirectories))
        .ToDictionary(NameOf);

    /// <summary>Every project under services that is not the platform, so that a new one is held to the rule unasked.</summary>
    public static TheoryData<string> Engineering =>
        [.. Directory.GetDirectories(Path.Combine(Checkout.Root, "services"))
            .Select(folder => NameOf(folder + ".csproj")).Except(Platform)];

    [Theory]
    [InlineData("Contracts")]
    [InlineData("Jobs")]
    [InlineData("Core", "Contracts")]
    [InlineData("Cluster", "Contracts", "Jobs")]
    [InlineData("Reliability", "Contracts", "Core", "Jobs")]
    [InlineData("Client", "Contracts")]
    [InlineData("Files", "Contracts", "Core")]
    [InlineData("Reports", "Contracts", "Core")]
    public void Project_ReachesOnlyWhatItMay(string project, params string[] allowed) => Assert.Empty(ProjectsOf(project).Except(allowed));

    [Theory]
    [MemberData(nameof(Engineering))]
    [InlineData("Jobs")]
    [InlineData("Contracts")]
    [InlineData("Client")]
    [InlineData("Files")]
    public void Project_KnowsNeitherAspNetCoreNorOrleans(string project)
    {
        var restored = JsonNode.Parse(
            File.ReadAllText(Path.Combine(Path.GetDirectoryName(Projects[project])!, "obj", "project.assets.json")))!;
        var frameworks = restored["project"]!["frameworks"]!.AsObject()
            .SelectMany(target => target.Value!["frameworkReferences"]!.AsObject());

        Assert.DoesNotContain(
            restored["libraries"]!.AsObject().Concat(frameworks).Select(reference => reference.Key),
            name => name.Contains("AspNetCore", StringComparison.Ordinal) || name.Contains("Orleans", StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Engineering))]
    [InlineData("Host")]
    public void Service_ReachesNoClient(string project) =>
        Assert.DoesNotContain(
            ProjectsOf(project), reached => Projects[reached].StartsWith(Path.Combine(Checkout.Root, "clients"), StringComparison.Ordinal));

    private static string NameOf(string path) => Path.GetFileNameWithoutExtension(path.Replace('\\', '/'))["Subsidence.".Length..];

    private static IEnumerable<string> ProjectsOf(string project) => XDocument.Load(Projects[project])
        .Descendants("ProjectReference")
        .Select(reference => NameOf(reference.Attribute("Include")!.Value))
        .SelectMany(reached => ProjectsOf(reached).Prepend(reached));
}
