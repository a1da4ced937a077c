# Alerts show in Alertmanager's own page. Add a slack_configs or email_configs entry to the receiver to send them on.
route:
  receiver: team
  group_by: [project, release]
receivers:
  - name: team
