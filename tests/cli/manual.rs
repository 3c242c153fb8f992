use crate::sandbox::Sandbox;

/// Whether `text` has `name` on its own, and not as `unhide` has `hide` or `--header` has `--head`.
fn names(text: &str, name: &str) -> bool {
    let is_inner = |c: char| c == '-' || c == '_' || c.is_alphanumeric();
    text.match_indices(name).any(|(at, _)| {
        !text[..at].ends_with(is_inner) && !text[at + name.len()..].starts_with(is_inner)
    })
}

fn commands(sandbox: &Sandbox) -> Vec<String> {
    let help = sandbox.ok("--help");
    let list = help
        .split("Commands:\n")
        .nth(1)
        .unwrap()
        .split("\n\n")
        .next()
        .unwrap();
    let names = list
        .lines()
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    let names: Vec<_> = names
        .filter(|name| !["", "help"].contains(name))
        .map(String::from)
        .collect();
    assert!(names.len() >= 16, "{names:?}");
    names
}

#[test]
fn every_command_has_an_example_a_man_page_and_completions() {
    let sandbox = Sandbox::new();
    sandbox.ok("man --dir pages");
    assert!(sandbox.ok("man").contains(".TH nearword 1"));
    let scripts = [
        // How each script offers a command. Its bare name also occurs in descriptions.
        ("bash", "nearword,{})"),
        ("zsh", "'{}:"),
        ("fish", "-a \"{}\""),
        ("powershell", "'nearword;{}'"),
    ]
    .map(|(shell, offer)| (sandbox.ok(&format!("completions {shell}")), offer));
    for command in commands(&sandbox) {
        let help = sandbox.ok(&format!("{command} --help"));
        let examples = help.split("\nExample").nth(1).unwrap();
        assert!(names(examples, &format!("nearword {command}")), "{command}");
        assert!(
            sandbox
                .path(&format!("pages/nearword-{command}.1"))
                .exists()
        );
        assert!(
            scripts
                .iter()
                .all(|(script, offer)| script.contains(&offer.replace("{}", &command))),
            "{command}"
        );
    }
}

#[test]
fn the_manual_names_every_command_and_flag() {
    let sandbox = Sandbox::new();
    let manual = include_str!("../../docs/cli.md");
    for command in commands(&sandbox) {
        assert!(names(manual, &format!("nearword {command}")), "{command}");
        let help = sandbox.ok(&format!("{command} --help"));
        let words = help.split(|c: char| c != '-' && !c.is_ascii_alphabetic());
        for flag in words.filter(|word| word.starts_with("--") && word.len() > 2) {
            assert!(names(manual, flag), "{flag}");
        }
    }
}
