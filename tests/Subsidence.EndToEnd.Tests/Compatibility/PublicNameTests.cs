using System.CodeDom.Compiler;
using System.CommandLine;
using System.Reflection;
using System.Text;
using Google.Api;
using Google.Protobuf;
using PublicApiGenerator;
using Subsidence.Cli;
using Subsidence.Client;
using Subsidence.EndToEnd.Tests.Support;
using Subsidence.Host.Observing;

namespace Subsidence.EndToEnd.Tests.Compatibility;

/// <summary>The public names that buf cannot see.</summary>
public sealed class PublicNameTests
{
    [Fact]
    public void Client_KeepsItsMembers() => Baseline.Holds("client-api.txt", Members(typeof(SubsidenceClient).Assembly.GetExportedTypes()));

    [Fact]
    public void Contracts_KeepTheMembersThatTheProtosDoNotGenerate() => Baseline.Holds(
        "contracts-api.txt", Members(typeof(Wire).Assembly.GetExportedTypes().Where(type => !type.IsNested && !IsGenerated(type))));

    [Fact]
    public void Routes_Stay() => Baseline.Holds(
        "routes.txt",
        from service in Protos.Services
        from method in service.Methods
        let rule = method.GetOptions()?.GetExtension(AnnotationsExtensions.Http)
        where rule is not null
        select $"{service.Name}.{method.Name}: {rule.PatternCase.ToString().ToUpperInvariant()} {Protos.RouteOf(method)} {rule.Body}".TrimEnd());

    [Fact]
    public void VerbsAndFlags_Stay()
    {
        static IEnumerable<string> Of(Command command, string path) =>
            command.Options.SelectMany(option => option.Aliases.Append(option.Name))
            .Concat(command.Arguments.Select(argument => argument.Name))
            .Select(name => $"{path} {name}")
            .Concat(command.Subcommands.SelectMany(verb => Of(verb, $"{path} {verb.Name}")));

        Baseline.Holds("command-line.txt", Of(Commands.Root(), "subsidence"));
    }

    [Fact]
    public async Task Metrics_Stay()
    {
        using var text = new MemoryStream();
        await new ServerMetrics().Registry.CollectAndExportAsTextAsync(text);

        Baseline.Holds(
            "metrics.txt",
            Encoding.UTF8.GetString(text.ToArray()).Split('\n')
                .Where(line => line.StartsWith("# TYPE subsidence_", StringComparison.Ordinal))
                .Select(line => line["# TYPE ".Length..]));
    }

    private static bool IsGenerated(Type type) => type.IsEnum || type.IsAssignableTo(typeof(IMessage))
        || type.GetProperty("Descriptor") is not null || type == typeof(LimitsExtensions)
        || type.GetCustomAttribute<GeneratedCodeAttribute>() is not null;

    // Each line carries its type, so that it stands alone.
    private static IEnumerable<string> Members(IEnumerable<Type> types) =>
        from type in types
        from line in type.GeneratePublicApi(new ApiGeneratorOptions { IncludeAssemblyAttributes = false })
            .Split('\n', StringSplitOptions.TrimEntries)
        where line.StartsWith("public ", StringComparison.Ordinal) || line.StartsWith("protected ", StringComparison.Ordinal)
        select $"{type.FullName}: {line.Replace(" { }", "", StringComparison.Ordinal)}";
}
