//! A process of its own, since `claim_as_service` lasts for all of it.
#![cfg(feature = "tooling")]

use zlg::tooling::probe::Internals;
use zlg::tooling::service::claim_as_service;
use zlg::tooling::sim::{Server, Simulator};
use zlg::{ErrorKind, Panel, Spec};

#[test]
fn a_busy_simulator_blames_the_service_only_if_that_has_the_chip() {
    let chip = Spec::parse("sim").unwrap().chips()[0].clone();
    let refusal = || {
        let socket = std::env::temp_dir().join(format!("zlg-service-{}", std::process::id()));
        let served = (chip.clone(), Simulator::new(chip.chip()));
        let _server = Server::start(&socket, served, false, |_| {}).unwrap();
        let spec = format!("sim={}", socket.display());
        let _holder = Panel::open(&spec).unwrap();
        let error = Panel::open(&spec).err().unwrap();
        assert_eq!(error.kind(), ErrorKind::Busy);
        error.to_string()
    };
    assert!(!refusal().contains("zlgctl serve"));
    claim_as_service();
    let message = refusal();
    assert!(message.contains("held by `zlgctl serve`"), "{message}");
    assert!(message.ends_with("or stop the service"), "{message}");
}
