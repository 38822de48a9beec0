using System.CommandLine;
using System.Text.Json;
using Uncross.Chaos;

var seed = new Option<int>("--seed")
{
    Description = "Chooses the faults, their order, their victims and the orders.",
    DefaultValueFactory = _ => Random.Shared.Next(100_000),
};
var brief = new Option<bool>("--short") { Description = "Only a kill across 16:00 and one other fault." };
var faults = new Option<Fault[]>("--fault")
{
    Description = "Plays only this fault, and may be given many times: "
        + $"{string.Join(", ", Enum.GetNames<Fault>().Select(JsonNamingPolicy.CamelCase.ConvertName))}.",
    HelpName = "NAME",
};
var soak = new Option<int>("--soak")
{
    Description = "No faults: full load for this long, which must down no node.",
    HelpName = "SECONDS",
};
var root = new Option<string>("--root") { Required = true, Hidden = true };
var ownNetwork = new Option<bool>("--own-network") { Hidden = true };
var ownMounts = new Option<bool>("--own-mounts") { Hidden = true };
var command = new RootCommand(
    "Runs a real cluster under load through a seeded schedule of faults, "
    + "then checks that nothing was lost or doubled and that no read was stale.")
{
    seed, brief, faults, soak, root, ownNetwork, ownMounts,
};

command.Validators.Add(parsed =>
{
    Option[] schedules = [brief, faults, soak];
    if (schedules.Count(option => parsed.GetResult(option) is { Implicit: false }) > 1)
    {
        parsed.AddError("Give only one of --short, --fault and --soak.");
    }
});
command.SetAction((parsed, cancel) => new Trial(parsed.GetRequiredValue(root), parsed.GetValue(seed))
{
    IsShort = parsed.GetValue(brief),
    Chosen = parsed.GetValue(faults) ?? [],
    Soak = TimeSpan.FromSeconds(parsed.GetValue(soak)),
    HasOwnNetwork = parsed.GetValue(ownNetwork) && IsOwnNamespace("net"),
    HasOwnMounts = parsed.GetValue(ownMounts) && IsOwnNamespace("mnt"),
}.RunAsync(cancel));
return await command.Parse(args).InvokeAsync(new() { ProcessTerminationTimeout = TimeSpan.FromSeconds(30) });

static bool IsOwnNamespace(string kind) =>
    new FileInfo($"/proc/self/ns/{kind}").LinkTarget != new FileInfo($"/proc/1/ns/{kind}").LinkTarget;
